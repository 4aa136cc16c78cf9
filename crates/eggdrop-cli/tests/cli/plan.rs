//! `plan` and `tradeoff`.

use serde_json::{Value, json};

use crate::sandbox::eggdrop;

#[test]
fn the_summary_has_the_worst_case_the_mean_and_the_floors() {
    let ran = eggdrop("plan --floors 100 --eggs 2");
    ran.prints("Worst case: 14 drops").prints("10.347 drops (1045 over 101 thresholds)");
    assert!(ran.prints("13, 25, 36").ok().ends_with("99, 100") && !ran.out.contains('\x1b'));
    eggdrop("plan --floors 1e18 --eggs 2").prints("(shortened to the first 30)");
    eggdrop("plan --floors 0").prints("Worst case: 0 drops");
}

#[test]
fn costs_are_numbers_or_durations_and_widen_past_a_word() {
    eggdrop("plan --floors 4095 --pass-cost 5 --fail-cost 300").prints("Worst case: 980 ");
    eggdrop("plan --floors 4095 --pass-cost 5 --fail-cost 5m").prints("Worst case: 16m 20s ");
    eggdrop("plan --floors 1 --pass-cost 0.5 --fail-cost 0.25").prints("Worst case: 0.50 ");
    eggdrop("plan --floors 2^64-1 --fail-cost 3e2").prints("Worst case: 3239 ");
    let worst = |flags: &str| eggdrop(&format!("plan {flags} --json")).json()["worst"].clone();
    assert_eq!(
        worst("--floors 2^64-1 --eggs 1 --pass-cost 2 --fail-cost 1"),
        "36893488147419103230"
    );
    assert_eq!(worst("--floors 1 --pass-cost 250ms --fail-cost 1500ms"), "1.500000000");
}

#[test]
fn a_threshold_is_walked_drop_by_drop() {
    eggdrop("plan --floors 100 --eggs 2 --threshold 13 --pass-cost 3 --fail-cost 3")
        .prints("Drop 1: floor 13 survives\nDrop 2: floor 25 breaks\nDrop 3: floor 14 breaks")
        .prints("The threshold is 13, after 3 drops and 2 breaks, at a cost of 9.");
}

#[test]
fn bad_plans_are_refused() {
    eggdrop("plan --floors 100 --eggs 0").refused("at least 1 egg");
    eggdrop("plan --floors 100 --threshold 101").refused("use 0 to 100");
    eggdrop("plan --floors 100 --fail-cost 0").refused("more than 0");
    eggdrop("plan --floors 100 --fail-cost soon").refused("duration");
    eggdrop("plan --floors 100 --fail-cost 1e25").refused("ratio");
    eggdrop("plan --floors 100 --format dot").refused("--tree");
    eggdrop("tradeoff --floors 1.5").refused("not a whole number");
}

#[test]
fn the_json_tree_leads_to_every_threshold() {
    let tree = eggdrop("plan --floors 100 --eggs 2 --tree --format json").json();
    let nodes = tree["nodes"].as_array().unwrap();
    let mut drops = 0;
    for threshold in 0..=100 {
        let mut branch = &tree["root"];
        while let Value::String(floor) = &branch["drop"] {
            let node = nodes.iter().find(|node| node["floor"] == *floor).unwrap();
            branch =
                &node[if floor.parse::<u32>().unwrap() > threshold { "broke" } else { "survived" }];
            drops += 1;
        }
        assert_eq!(branch["threshold"], threshold.to_string());
    }
    assert_eq!((nodes.len(), drops), (100, 1045));
    let empty = json!({ "root": { "threshold": "0" }, "nodes": [] });
    assert_eq!(eggdrop("plan --floors 0 --tree --format json").json(), empty);
}

#[test]
fn the_dot_tree_has_two_edges_for_each_floor() {
    assert_eq!(eggdrop("plan --floors 10 --tree --format dot").ok().matches("->").count(), 20);
}

#[test]
fn the_tradeoff_ends_where_eggs_stop_helping() {
    let table = eggdrop("tradeoff --floors 100 --json").json();
    let rows = table["rows"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| &row["worst"])),
        ["100", "14", "9", "8", "7", "7"]
    );
    assert_eq!(
        rows[1],
        json!({ "eggs": "2", "worst": "14", "mean": "10.346535", "total": "1045" })
    );
}

#[test]
fn the_tradeoff_of_a_huge_building_fits_a_screen() {
    let ran = eggdrop("tradeoff --floors 1e3000");
    ran.prints("1.414e1500").prints("shortened");
    assert!(ran.out.lines().count() < 30 && ran.out.lines().all(|line| line.chars().count() <= 80));
}
