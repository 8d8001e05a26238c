//! A report as JUnit XML: one test case for each study, and one for the plan as a whole.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use simcred::{Problem, Report, Verdict};

use super::summary::{self, printable};

struct Case<'a> {
    name: &'a str,
    class: &'a str,
    verdict: Verdict,
    advisory: bool,
    message: String,
    problems: &'a [Problem],
}

impl Case<'_> {
    /// An undecided study counts as a failure, as it does in the exit code.
    fn element(&self) -> Option<&'static str> {
        match self.verdict {
            Verdict::Passed => None,
            _ if self.advisory => Some("skipped"),
            Verdict::Error => Some("error"),
            _ => Some("failure"),
        }
    }

    fn write(&self, xml: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let (name, class) = (printable(self.name), printable(&format!("simcred.{}", self.class)));
        xml.create_element("testcase")
            .with_attributes([("name", &*name), ("classname", &*class)])
            .write_inner_content(|xml| {
                let message = printable(&format!("{}: {}", self.verdict, self.message));
                if let Some(element) = self.element() {
                    xml.create_element(element).with_attribute(("message", &*message)).write_empty()?;
                }
                let problems = self.problems.iter().map(|problem| printable(&summary::describe(problem)));
                let output: Vec<String> = [message.clone()].into_iter().chain(problems).collect();
                xml.create_element("system-out").write_text_content(BytesText::new(&output.join("\n"))).map(drop)
            })?;
        Ok(())
    }
}

pub fn write(suite: &str, report: &Report) -> io::Result<Vec<u8>> {
    let of_studies = report.studies.iter().map(|study| Case {
        name: &study.id,
        class: &study.kind,
        verdict: study.verdict,
        advisory: study.advisory,
        message: study.summary.clone(),
        problems: &study.problems,
    });
    let of_plan = Case {
        name: "plan",
        class: "plan",
        verdict: report.verdict,
        advisory: false,
        message: summary::confidence(report).unwrap_or_else(|| "The plan as a whole".to_owned()),
        problems: &report.problems,
    };
    let cases: Vec<Case> = of_studies.chain([of_plan]).collect();
    let count = |element| cases.iter().filter(|case| case.element() == Some(element)).count().to_string();
    let attributes = [
        ("name", printable(suite)),
        ("tests", cases.len().to_string()),
        ("failures", count("failure")),
        ("errors", count("error")),
        ("skipped", count("skipped")),
    ];

    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("testsuites").write_inner_content(|xml| {
        let suite = xml
            .create_element("testsuite")
            .with_attributes(attributes.iter().map(|(name, value)| (*name, value.as_str())));
        suite.write_inner_content(|xml| cases.iter().try_for_each(|case| case.write(xml))).map(drop)
    })?;
    Ok(xml.into_inner())
}
