//! The confidence, against the paper's figures and against brute force.

mod common;

use common::{assert_close, codes, report};
use fastrand::Rng;
use serde_json::{Value, json};

fn findings(section: &Value) -> Value {
    report(json!({ "simcred": 1, "confidence": section }), &[])["confidence"].take()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn cash_machine() -> Value {
    let plan: Value = serde_json::from_str(include_str!("../examples/cash-machine/plan.json")).expect("JSON");
    plan["confidence"].clone()
}

#[test]
fn the_cash_machine_has_the_papers_figures() {
    let found = findings(&cash_machine());
    let gains = Vec::from_iter(list(&found["approaches"]).iter().map(|approach| number(&approach["gain"])));
    assert_eq!(gains, [33.0, 88.0, 60.0, 50.0]);
    assert_close(&found["behavior"], 100.0 * 198.0 / 231.0);
    assert_close(&found["structure"], 90.0);
    assert_close(&found["data"], 100.0);
    assert_close(&found["overall"], 89.857_142_857);
    assert_close(&found["attainable"], 92.857_142_857);
    assert_eq!(found["validate_next"], json!([{ "id": "structure_verification", "gain": 3.0, "cost": 1.0 }]));
    assert_eq!(found["to_target"]["items"], json!([]));
}

#[test]
fn tables_and_weights_can_be_changed_and_extended() {
    let mut section = cash_machine();
    section["techniques"] = json!({
        "behavior": { "animation": 18 },
        "structure": { "structure_verification": 0, "code_review": 30 },
        "data": { "outlier_screening": 2 },
    });
    section["weights"] = json!({ "behavior": 2, "structure": 1, "data": 1 });
    let found = findings(&section);
    assert_close(&found["behavior"], 50.0);
    assert_close(&found["structure"], 75.0);
    assert_close(&found["data"], 50.0);
    assert_close(&found["overall"], 56.25);
    assert_eq!(found["to_target"], Value::Null);
}

#[test]
fn linked_studies_give_their_verdicts() {
    let welch = |id, model: Value| json!({ "id": id, "kind": "welch", "system": [1, 2, 3], "model": model });
    let studies =
        [welch("a", json!([1, 2, 4])), welch("b", json!([91, 92, 93])), welch("c", json!([2])), welch("d", json!("x"))];
    let approaches = ["a", "b", "c", "d"]
        .map(|id| json!({ "id": id, "technique": "trace_data", "behaviors": ["x", "x"], "result": { "study": id } }));
    let section = json!({ "behaviors": [{ "id": "x" }], "approaches": approaches });
    let found = report(json!({ "simcred": 1, "studies": studies, "confidence": section }), &[])["confidence"].take();
    let results = Vec::from_iter(list(&found["items"])[..4].iter().map(|item| &item["result"]));
    assert_eq!(results, ["passed", "failed", "pending", "pending"]);
    assert_close(&found["approaches"][0]["gain"], 10.0);
    assert_close(&found["behavior"], 25.0);
}

#[test]
fn a_link_to_either_of_two_studies_gives_no_number() {
    let study = json!({ "id": "a", "kind": "welch", "system": [1, 2, 3], "model": [1, 2, 4] });
    let section = json!({ "structure": [{ "id": "extreme_condition", "result": { "study": "a" } }] });
    let found = report(json!({ "simcred": 1, "studies": [study, study], "confidence": section }), &[]);
    assert!(codes(&found).contains(&"ambiguous_study"));
    assert_eq!(found["confidence"], Value::Null);
}

#[test]
fn checking_nothing_meets_no_target() {
    assert_eq!(report(json!({ "simcred": 1, "confidence": { "target": 0 } }), &[])["verdict"], "undecided");
}

#[test]
fn items_of_different_parts_never_share_an_id() {
    let approach = json!({ "id": "extreme_condition", "technique": "degenerate_tests", "behaviors": ["x"] });
    let found = findings(&json!({ "behaviors": [{ "id": "x" }], "approaches": [approach], "budget": 2 }));
    assert_eq!(found["within_budget"]["items"], json!(["extreme_condition", "structure/extreme_condition"]));
}

const TECHNIQUES: [(&str, f64); 7] = [
    ("animation", 3.0),
    ("turing_test", 7.0),
    ("trace_data", 10.0),
    ("boundary_adequacy", 15.0),
    ("extreme_condition", 35.0),
    ("goodness_of_fit", 1.0),
    ("face_validity", 1.0),
];

/// A small section that lists all its work, with costs in tenths.
fn random_section(random: &mut Rng) -> Value {
    let work = |random: &mut Rng, mut item: Value| {
        item["result"] = ["passed", "failed", "pending", "pending", "pending"][random.usize(..5)].into();
        item["cost"] = (f64::from(random.u8(0..8)) / 10.0).into();
        item
    };
    let behaviors = ["x", "y", "z"].map(|id| json!({ "id": id, "weight": f64::from(random.u8(1..5)) / 10.0 }));
    let approaches = Vec::from_iter((0..5).map(|index| {
        let (technique, covered) = (TECHNIQUES[random.usize(..3)].0, &["x", "y", "z"][random.usize(..3)..]);
        work(random, json!({ "id": format!("a{index}"), "technique": technique, "behaviors": covered }))
    }));
    let structure = [3, 4].map(|row| work(random, json!({ "id": TECHNIQUES[row].0 })));
    let datasets = [&[5, 5, 6][..], &[5, 6, 6]].map(|rows| {
        let checks = Vec::from_iter(rows.iter().map(|&row| work(random, json!({ "technique": TECHNIQUES[row].0 }))));
        json!({ "id": format!("d{}", rows[1]), "weight": random.u8(1..4), "checks": checks })
    });
    let unused = json!({ "structure_verification": 0, "parameter_verification": 0, "dimensional_consistency": 0 });
    json!({
        "behaviors": behaviors, "approaches": approaches, "structure": structure, "datasets": datasets,
        "techniques": { "structure": unused },
        "budget": f64::from(random.u8(0..20)) / 10.0, "target": random.u8(2..=100),
    })
}

/// The paper's formulas as they are written, with the techniques' weights given.
fn plain_overall(section: &Value, weights: [f64; 7], passes: impl Fn(&Value) -> bool) -> f64 {
    let weight = |name: &Value| TECHNIQUES.iter().zip(weights).find(|(row, _)| name == row.0).expect("a technique").1;
    let mean = |terms: Vec<(f64, f64)>| {
        terms.iter().map(|(weight, value)| weight * value).sum::<f64>() / terms.iter().map(|term| term.0).sum::<f64>()
    };
    let each =
        |field: &str, term: &dyn Fn(&Value) -> (f64, f64)| mean(list(&section[field]).iter().map(term).collect());
    let behavior = each("approaches", &|approach| {
        let covered = list(&section["behaviors"]).iter().filter(|it| list(&approach["behaviors"]).contains(&it["id"]));
        (weight(&approach["technique"]) * covered.map(|it| number(&it["weight"])).sum::<f64>(), passes(approach).into())
    });
    let structure = each("structure", &|test| (weight(&test["id"]), passes(test).into()));
    let data = each("datasets", &|dataset| {
        let checks =
            |row: usize| list(&dataset["checks"]).iter().filter(move |it| it["technique"] == TECHNIQUES[row].0);
        (number(&dataset["weight"]), mean([5, 6].map(|row| (weights[row], checks(row).all(&passes).into())).into()))
    });
    50.0 * behavior + 30.0 * structure + 20.0 * data
}

#[test]
fn advice_agrees_with_trying_every_set_of_checks() {
    let mut random = Rng::with_seed(3);
    for _ in 0..60 {
        let section = random_section(&mut random);
        let checks = list(&section["datasets"]).iter().flat_map(|dataset| list(&dataset["checks"]));
        let work = list(&section["approaches"]).iter().chain(list(&section["structure"])).chain(checks);
        let pending = Vec::from_iter(work.filter(|item| item["result"] == "pending"));
        let sets = Vec::from_iter((0..1 << pending.len()).map(|set: u32| {
            let chosen = || pending.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1).map(|(_, &item)| item);
            let passes = |item: &Value| item["result"] == "passed" || chosen().any(|it| std::ptr::eq(it, item));
            let tenths: f64 = chosen().map(|item| (10.0 * number(&item["cost"])).round()).sum();
            (plain_overall(&section, TECHNIQUES.map(|row| row.1), passes), tenths / 10.0)
        }));
        let most = |limit: f64| sets.iter().filter(|set| set.1 <= limit).map(|set| set.0).fold(0.0, f64::max);
        let cheapest = |least: f64| sets.iter().filter(|set| set.0 >= least - 1e-9).map(|set| set.1).reduce(f64::min);

        let found = findings(&section);
        let (best, target) = (most(number(&section["budget"])), number(&section["target"]));
        assert_close(&found["overall"], sets[0].0);
        assert_close(&found["attainable"], most(f64::INFINITY));
        assert_close(&found["within_budget"]["overall"], best);
        assert_eq!(found["within_budget"]["cost"].as_f64(), cheapest(best), "{section}");
        assert_eq!(found["to_target"]["cost"].as_f64(), cheapest(target), "{section}");
        if let Some(cost) = cheapest(target).filter(|_| found["target_met"] == false) {
            assert_close(&found["to_target"]["overall"], most(cost));
        }
    }
}

#[test]
fn the_sensitivity_range_agrees_with_trying_every_corner() {
    let mut random = Rng::with_seed(4);
    for _ in 0..40 {
        let section = random_section(&mut random);
        let corners = Vec::from_iter((0..1 << TECHNIQUES.len()).map(|corner: u32| {
            let weights = std::array::from_fn(|row| TECHNIQUES[row].1 * [0.75, 1.25][corner as usize >> row & 1]);
            plain_overall(&section, weights, |item| item["result"] == "passed")
        }));
        let range = &findings(&section)["sensitivity"];
        assert_close(&range["lower"], corners.iter().copied().fold(100.0, f64::min));
        assert_close(&range["upper"], corners.iter().copied().fold(0.0, f64::max));
    }
}

#[test]
fn hundreds_of_items_are_solved_exactly_even_when_cost_follows_gain() {
    let mut random = Rng::with_seed(5);
    let weights = Vec::from_iter((0..400).map(|_| random.u32(100..1000)));
    let total: u32 = weights.iter().sum();
    let behaviors = weights.iter().enumerate().map(|(id, weight)| json!({ "id": id.to_string(), "weight": weight }));
    let approaches = weights.iter().enumerate().map(|(id, &weight)| {
        let id = id.to_string();
        json!({ "id": id, "technique": "trace_data", "behaviors": [id], "cost": f64::from(weight) / 100.0 })
    });
    let found = findings(&json!({
        "behaviors": Vec::from_iter(behaviors), "approaches": Vec::from_iter(approaches),
        "weights": { "behavior": 1, "structure": 0, "data": 0 }, "budget": 777.777, "target": 61.3,
    }));
    assert_eq!([&found["within_budget"]["exact"], &found["to_target"]["exact"]], [true, true]);
    assert_eq!(found["within_budget"]["cost"], 777.77);
    assert_eq!(found["to_target"]["cost"], (0.613 * f64::from(total)).ceil() / 100.0);
}
