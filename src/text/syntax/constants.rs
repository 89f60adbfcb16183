//! The names that stand for a number where only an integer can stand.

use crate::api::Field;
use crate::runtime::Natural;

const BN254_SCALAR: &str = "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
const BN254_BASE: &str = "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
const BLS12_381_SCALAR: &str = "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
const BLS12_381_BASE: &str = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f624\
                              1eabfffeb153ffffb9feffffffffaaab";
const SECP256K1_BASE: &str = "2^256 - 2^32 - 977";
const P256_BASE: &str = "2^256 - 2^224 + 2^192 + 2^96 - 1";
const CURVE25519_BASE: &str = "2^255 - 19";

/// Each name is in lower case, without `-` or `_`. A curve has two primes, and its bare name means
/// the one that its users' polynomials are over.
const PRIMES: [(&str, &str); 27] = [
    ("babybear", "2^31 - 2^27 + 1"),
    ("koalabear", "2^31 - 2^24 + 1"),
    ("goldilocks", "2^64 - 2^32 + 1"),
    ("mersenne31", "2^31 - 1"),
    ("m31", "2^31 - 1"),
    ("mersenne61", "2^61 - 1"),
    ("mersenne127", "2^127 - 1"),
    ("stark252", "2^251 + 17*2^192 + 1"),
    ("kyber", "3329"),
    ("dilithium", "2^23 - 2^13 + 1"),
    ("falcon", "12289"),
    ("poly1305", "2^130 - 5"),
    ("bn254", BN254_SCALAR),
    ("bn254scalar", BN254_SCALAR),
    ("bn254base", BN254_BASE),
    ("bls12381", BLS12_381_SCALAR),
    ("bls12381scalar", BLS12_381_SCALAR),
    ("bls12381base", BLS12_381_BASE),
    ("secp256k1", SECP256K1_BASE),
    ("secp256k1base", SECP256K1_BASE),
    ("secp256k1scalar", "2^256 - 0x14551231950b75fc4402da1732fc9bebf"),
    ("p256", P256_BASE),
    ("p256base", P256_BASE),
    ("p256scalar", "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"),
    ("curve25519", CURVE25519_BASE),
    ("curve25519base", CURVE25519_BASE),
    ("curve25519scalar", "2^252 + 27742317777372353535851937790883648493"),
];

/// A well-known prime. Case, `-` and `_` make no difference.
pub fn named_prime(name: &str) -> Option<Natural> {
    let letters = || name.bytes().filter(|byte| !b"-_".contains(byte));
    let is_named = |known: &str| letters().map(|byte| byte.to_ascii_lowercase()).eq(known.bytes());
    let (_, value) = PRIMES.iter().find(|(known, _)| is_named(known))?;
    Some(value.parse().expect("the table holds integer expressions"))
}

/// A well-known prime, or the characteristic `p` or the order `q` of `field`.
pub fn constant(name: &str, field: Option<&Field>) -> Option<Natural> {
    match name {
        "p" => field.map(|field| field.characteristic().clone()),
        "q" => field.map(|field| field.order().clone()),
        _ => named_prime(name),
    }
}
