//! Checks the macros' compile errors. After changing a message, run this with
//! `TRYBUILD=overwrite` and read the difference.

#[test]
fn each_mistake_gives_one_clear_error() {
    trybuild::TestCases::new().compile_fail("ui-tests/*/*.rs");
}
