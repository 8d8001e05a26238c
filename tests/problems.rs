//! Every wrong plan in `tests/problems` has its messages in a snapshot, so a new test is a new file.
//! Write or renew snapshots with `INSTA_UPDATE=always cargo test --test problems`, and read the diff.

use simcred::{Files, Plan, Report, Verdict};

#[test]
fn wrong_plans_are_explained() {
    insta::glob!("problems/**/*.json", |path| {
        let plan = Plan::parse(std::fs::read(path).unwrap());
        let report = plan.map_or_else(Report::from, |plan| simcred::evaluate(&plan, &Files::new()));
        assert_ne!(report.verdict, Verdict::Passed, "{}", path.display());

        let problems = report.problems.iter().chain(report.studies.iter().flat_map(|study| &study.problems));
        let lines: Vec<_> =
            problems.map(|problem| format!("{:?} {}: {problem}", problem.severity, problem.code)).collect();
        insta::with_settings!({
            snapshot_path => path.parent().unwrap(),
            snapshot_suffix => "",
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, { insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), lines.join("\n")) });
    });
}
