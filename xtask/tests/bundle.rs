//! Bundles are compiled by bare `rustc`, run, and compared with the library.
//!
//! If `OLD_RUSTC` names a compiler, it is given the bundles without AVX-512.

mod command;

use command::{bundle, bundle_for};
use splitfield::{Field, Poly};
use std::io::Write;
use std::process::{Command, Stdio};

const P: u64 = 998_244_353;

fn example(name: &str) -> String {
    bundle(&["--for", &format!("{}/../examples/{name}.rs", env!("CARGO_MANIFEST_DIR"))])
}

struct Program(tempfile::TempDir);

impl Program {
    fn compile(compiler: &str, flags: &[&str], source: &str) -> Program {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("main.rs"), source).unwrap();
        let output = Command::new(compiler)
            .args(flags)
            .arg("main.rs")
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Program(folder)
    }

    fn example(name: &str) -> Program {
        Program::compile("rustc", &["-O"], &example(name))
    }

    fn run(&self, input: &str) -> String {
        let mut child = Command::new(self.0.path().join("main"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    }
}

fn line(numbers: &[u64]) -> String {
    numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(" ") + "\n"
}

fn listed(poly: &Poly) -> String {
    line(&poly.to_u64s().unwrap())
}

fn random(p: u64, len: usize) -> Poly {
    Field::new(p).unwrap().random_poly(len - 1, len as u64).unwrap()
}

fn coefficients(p: u64, len: usize) -> Vec<u64> {
    random(p, len).to_u64s().unwrap()
}

/// The lines of an answer, whose numbers must be below `p`.
fn rows(answer: &str, p: u64) -> Vec<Vec<u64>> {
    let row = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let rows: Vec<Vec<u64>> = answer.lines().map(row).collect();
    assert!(rows.iter().flatten().all(|&number| number < p));
    rows
}

/// Checks a b + c = d at points. The library is unoptimised here, and would take long to multiply.
fn assert_identity(polys: [&[u64]; 4], p: u64) {
    for x in [3, 31_415_926, 271_828_182] {
        let [a, b, c, d] = polys.map(|poly| poly.iter().rev().fold(0, |sum, c| (sum * x + c) % p));
        assert_eq!((a * b + c) % p, d, "at {x}");
    }
}

#[test]
fn bundles_fit_the_judges_limits_and_each_part_compiles_alone() {
    for part in
        ["convolution", "field", "division", "sqrt", "factor", "series", "evaluation", "recurrence"]
    {
        let module = bundle(&["--only", part]);
        assert!(
            module.len() <= if part == "convolution" { 64 << 10 } else { 512 << 10 },
            "{part}: {}",
            module.len()
        );
        Program::compile(
            "rustc",
            &["--edition", "2021", "--emit", "metadata"],
            &(module + "fn main() {}"),
        );
    }
}

/// `--for` has the compiler check each. Their answers are tested beside them.
#[test]
fn every_other_solution_makes_a_bundle_that_fits() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let is_solution = |text: String| text.contains("mod answers;");
    let solutions: Vec<_> =
        files.filter(|path| std::fs::read_to_string(path).is_ok_and(is_solution)).collect();
    assert!(solutions.len() > 20);
    for path in solutions {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let program = example(name);
        assert!(program.len() <= 512 << 10, "{name}");
        assert_eq!(program.contains("fn series_compose"), name.starts_with("composition"));
    }
}

#[test]
fn the_convolution_example_fits_whole() {
    let len = example("convolution_mod").len();
    assert!(len <= 64 << 10, "{len}");
}

#[test]
fn everything_fits_and_compiles_in_every_edition() {
    let old = std::env::var("OLD_RUSTC").unwrap_or("rustc".into());
    for (compiler, args, editions) in [
        ("rustc", &[][..], &["2015", "2018", "2021", "2024"][..]),
        ("rustc", &["--all-kernels"], &["2015", "2018", "2021", "2024"]),
        (&old, &["--no-avx512", "--all-kernels"], &["2015", "2018", "2021"]),
        (&old, &["--no-avx512"], &["2015", "2018", "2021"]),
    ] {
        let program = bundle(args) + "fn main() {}";
        assert!(program.len() <= 512 << 10, "{}", program.len());
        for edition in editions {
            Program::compile(compiler, &["--edition", edition, "--emit", "metadata"], &program);
        }
    }
}

#[test]
fn the_whole_toolbox_on_the_oldest_compiler() {
    let compiler = std::env::var("OLD_RUSTC").unwrap_or("rustc".into());
    let program = Program::compile(
        &compiler,
        &["-O"],
        &bundle_for(
            &format!(
                "mod toolbox {{{}}} fn main() {{ print!(\"{{}}\", toolbox::tour().unwrap()); }}",
                include_str!("toolbox/mod.rs")
            ),
            &["--no-avx512"],
        )
        .unwrap(),
    );
    assert_eq!(program.run(""), toolbox::tour().unwrap());
}

mod toolbox;

#[test]
fn convolutions() {
    for (name, p) in [("convolution_mod", P), ("convolution_mod_1000000007", 1_000_000_007)] {
        let program = Program::example(name);
        assert_eq!(program.run("2 3\n1 2\n3 4 5\n"), "3 10 13 10\n");
        let [a, b] = [524_288, 524_287].map(|len| coefficients(p, len));
        let answer = program.run(&format!("524288 524287\n{}{}", line(&a), line(&b)));
        let [product] = &rows(&answer, p)[..] else { panic!("{name}: not one line") };
        assert_eq!(product.len(), a.len() + b.len() - 1);
        assert_identity([&a, &b, &[], product], p);
    }
}

#[test]
fn factorization_of_polynomials() {
    let program = Program::example("factorization_of_polynomials");
    assert_eq!(program.run("5 7\n0 1 2 2 2 1\n"), "3\n1 1 0 1\n2 1 1 1\n1 2 1 0 1\n");
    assert_eq!(program.run("0 2\n1\n"), "0\n");
    for p in [2, 3, P] {
        let f = random(p, 101);
        let factors = f.factor().unwrap().into_factors();
        let lines: String = factors
            .iter()
            .map(|(factor, times)| {
                format!("{times} {} {}", factor.degree().unwrap(), listed(factor))
            })
            .collect();
        assert_eq!(
            program.run(&format!("100 {p}\n{}", listed(&f))),
            format!("{}\n{lines}", factors.len())
        );
    }
}

#[test]
fn polynomial_root_finding() {
    let (program, field, roots) = (
        Program::example("polynomial_root_finding"),
        Field::new(P).unwrap(),
        (0..4000).map(|i| i * i).collect::<Vec<u64>>(),
    );
    let f = field
        .product(&roots.iter().map(|root| field.poly([P - root, 1]).unwrap()).collect::<Vec<_>>())
        .unwrap();
    assert_eq!(program.run(&format!("4000\n{}", listed(&f))), format!("4000\n{}", line(&roots)));
    assert_eq!(program.run("0\n5\n"), "0\n\n");
}

#[test]
fn sqrt_mod() {
    assert_eq!(
        Program::example("sqrt_mod").run("5\n0 5\n1 2\n2 5\n86 97\n49 998244353\n"),
        "0\n1\n-1\n38\n7\n"
    );
}

#[test]
fn division_of_polynomials() {
    let program = Program::example("division_of_polynomials");
    let [f, g] = [500_000, 200_000].map(|len| coefficients(P, len));
    let answer = program.run(&format!("500000 200000\n{}{}", line(&f), line(&g)));
    let [lens, quotient, remainder] = &rows(&answer, P)[..] else { panic!("not three lines") };
    assert_eq!(lens, &[300_001, 199_999]);
    assert_eq!([quotient.len(), remainder.len()], [300_001, 199_999]);
    assert_identity([quotient, &g, remainder, &f], P);
    assert_eq!(program.run("1 1\n6\n3\n"), "1 0\n2\n\n");
}

#[test]
fn inv_of_polynomials() {
    let (program, f, g) =
        (Program::example("inv_of_polynomials"), random(P, 49_999), random(P, 50_000));
    let answer = program.run(&format!("49999 50000\n{}{}", listed(&f), listed(&g)));
    let inverse = f.field().parse(&format!("[{}]", answer.lines().nth(1).unwrap())).unwrap();
    assert_eq!((inverse * f % g).unwrap().to_u64s(), Some(vec![1]));
    assert_eq!([program.run("2 3\n0 1\n0 0 1\n"), program.run("2 1\n1 1\n5\n")], ["-1\n", "0\n\n"]);
}
