//! Checks the macros' compile errors. After changing a message, run this with
//! `TRYBUILD=overwrite` and read the difference.

#[test]
fn each_mistake_gives_one_clear_error() {
    trybuild::TestCases::new().compile_fail("ui-tests/*/*.rs");
}

#[test]
fn the_manual_shows_a_real_error() {
    let manual = include_str!("../docs/reference/macros.md");
    let shown = manual.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    let saved = include_str!("../ui-tests/tables/bad_table_entry.stderr");
    let saved = saved.replace("ui-tests/tables/bad_table_entry.rs", "src/main.rs");
    assert!(saved.starts_with(shown), "{saved}");
}
