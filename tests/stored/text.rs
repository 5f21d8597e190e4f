//! Numbers and formulas in files that people read and edit.

use real_dsl::{Formula, Real};

use crate::{assert_refused, parse};

#[derive(Debug, serde::Serialize, serde::Deserialize)]
struct Settings {
    rate: Real,
    #[serde(with = "real_core::as_decimal")]
    price: Real,
    rule: Formula,
}

#[test]
fn a_configuration_file_gives_text_or_a_whole_number_but_no_float() {
    let from_files = |value: &str| {
        let json = format!(r#"{{"rate": {value}, "price": {value}, "rule": "x^2"}}"#);
        let toml = format!("rate = {value}\nprice = {value}\nrule = 'x^2'");
        [
            serde_json::from_str::<Settings>(&json).map_err(|error| error.to_string()),
            toml::from_str(&toml).map_err(|error| error.to_string()),
        ]
    };
    for (value, exact) in
        [("\"12.1\"", "121/10"), ("\"sqrt(2)\"", "2^0.5"), ("2", "2"), ("-7", "-7")]
    {
        for settings in from_files(value).map(Result::unwrap) {
            assert!(settings.rate == parse(exact) && settings.price == parse(exact), "{value}");
            assert_eq!(settings.rule.value(&[("x", 3.into())]).unwrap(), 9);
        }
    }
    for (value, cause) in [
        ("0.1", "in quotes"),
        ("2.00000000000000000001", "in quotes"),
        ("1e30", "in quotes"),
        ("\"1,5\"", "`1.5`"),
        ("\"x\"", "unknown name"),
        ("true", "a formula in a string"),
    ] {
        for read in from_files(value) {
            assert_refused(read.map(|settings| settings.rate), cause);
        }
    }
}

#[test]
fn decimals_are_written_in_full_or_refused() {
    let settings =
        |price| Settings { rate: Real::E, price: parse(price), rule: "1 +  x".parse().unwrap() };
    let tiny = format!("0.{}1", "0".repeat(299));
    for (price, text) in [
        ("25/2", "12.5"),
        ("-1/3125", "-0.00032"),
        ("2^-10", "0.0009765625"),
        ("sqrt(2)^2 * 50", "100"),
        ("0", "0"),
        ("1e-300", &tiny),
    ] {
        let settings = settings(price);
        let json = serde_json::to_value(&settings).unwrap();
        assert_eq!([&json["price"], &json["rule"]], [text, "1 +  x"]);
        for copy in [
            postcard::from_bytes::<Settings>(&postcard::to_allocvec(&settings).unwrap()).unwrap(),
            toml::from_str(&toml::to_string(&settings).unwrap()).unwrap(),
            quick_xml::de::from_str(&quick_xml::se::to_string(&settings).unwrap()).unwrap(),
        ] {
            assert!(copy.price == settings.price && copy.rate == Real::E, "{price}");
        }
    }
    for price in ["1/3", "1/15", "1/7", "sqrt(2)"] {
        let error = serde_json::to_string(&settings(price)).unwrap_err();
        assert!(error.to_string().contains("no exact decimal"), "{error}");
    }
}

#[test]
fn xml_may_leave_out_an_empty_sequence() {
    for number in [Real::from(2).sqrt(), parse("sum(k in 0..4, if k < 2 { k } else { pi })")] {
        let xml = quick_xml::se::to_string(&number).unwrap();
        assert!(quick_xml::de::from_str::<Real>(&xml).unwrap() == number, "{xml}");
    }
}
