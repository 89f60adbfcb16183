//! What the command prints, it reads again: now, and in every later release.

use super::{answer, assert_refused};

#[test]
fn results_read_back() {
    for (field, f) in
        [("-p 7", "3x^5+6x^4+6x^3+6x^2+3x"), ("-p 2^127-1", "5x^3-x"), ("-q 27", "(a+1)x^4+a^2x+2")]
    {
        let expanded = answer(&format!("mul {field} {f} 1"), "");
        for made_by in [
            "factor --to text",
            "factor --to json",
            "factor --to latex",
            "factor --degrees 2 --to json",
            "factor --degrees 1",
            "squarefree",
        ] {
            let printed = answer(&format!("{made_by} {field} {f}"), "");
            assert_eq!(
                answer(&format!("mul {field}"), format!("{printed}\n1")),
                expanded,
                "{printed}"
            );
        }
        for style in ["json", "pari", "sage"] {
            let printed = answer(&format!("mul {field} {f} 1 --to {style}"), "");
            assert_eq!(answer("mul", format!("{printed}\n1")), expanded, "{printed}");
        }
    }
}

/// These lines are as format 1 wrote them. They must never be edited.
#[test]
fn stored_json_of_format_1() {
    let stored = [
        r#"{"unit":"3","factors":[{"coeffs":["0","1"],"multiplicity":2}],"cofactor":{"coeffs":["1","0","1"]},"partial":true,"p":"7","format":1}"#,
        r#"{"coeffs":["5","1"],"p":"3","modulus":["2","2","1"],"format":1}"#,
    ];
    assert_eq!(answer("factor", stored.join("\n")), "3 * x^2 * (x^2 + 1)\nx + a + 2");
    assert_refused("factor -p 5", stored[0], 1, "conflicts");
    assert_refused("factor -p 3 --modulus a^2+1", stored[1], 1, "conflicts");
    assert_refused("factor", &stored[1].replace(":1}", ":3}"), 1, "later release");
}
