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
        // A pattern is alternatives of words. A case with a refusal and an answer takes either.
        let says = |pattern: &str| {
            let (said, pattern) =
                (run.err.to_lowercase(), pattern.to_lowercase().replace('\\', ""));
            pattern.split('|').any(|words| said.contains(words))
        };
        let is_right = || match (case["text"].as_str(), case.get("json")) {
            (Some(text), _) => run.out.trim_end() == text,
            (_, Some(json)) => contains(
                &run.out.lines().map(|line| line.parse::<Value>().unwrap()).collect(),
                json,
            ),
            _ => false,
        };
        let passed = match run.status {
            0 => is_right() && case["note"].as_str().is_none_or(says),
            status => status == 1 && case["error"].as_str().is_some_and(says),
        };
        assert!(passed, "{}: {}{}", case["about"], run.out, run.err);
    }
}
