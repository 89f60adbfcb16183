//! Cases whose answers come from PARI/GP or from the definition, a JSON object a line.

use super::run;
use serde_json::Value;

/// Only the keys that `expected` has are compared.
fn contains(actual: &Value, expected: &Value) -> bool {
    match (actual, expected) {
        (_, Value::Object(members)) => {
            members.iter().all(|(key, value)| contains(&actual[key], value))
        }
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| contains(a, b))
        }
        _ => actual == expected,
    }
}

#[test]
fn all_known_answers() {
    for line in include_str!("../data/known-answers.jsonl").lines() {
        let case: Value = line.parse().unwrap();
        let mut args: Vec<&str> =
            case["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()).collect();
        args.extend(case.get("json").iter().flat_map(|_| ["--to", "json"]));
        let input = match case["stdin_hex"].as_str() {
            Some(hex) => (0..hex.len() / 2)
                .map(|i| u8::from_str_radix(&hex[2 * i..][..2], 16).unwrap())
                .collect(),
            None => case["stdin"].as_str().unwrap_or_default().as_bytes().to_vec(),
        };
        let run = run(&args, input);
        let passed = match (case["error"].as_str(), case["text"].as_str()) {
            (Some(words), _) => {
                run.status == 1 && words.split('|').any(|word| run.err.contains(word))
            }
            (_, Some(text)) => run.status == 0 && run.out.trim_end() == text,
            _ => {
                run.status == 0
                    && contains(
                        &run.out.lines().map(|line| line.parse::<Value>().unwrap()).collect(),
                        &case["json"],
                    )
            }
        };
        assert!(passed, "{}: {}{}", case["about"], run.out, run.err);
    }
}
