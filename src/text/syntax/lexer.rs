//! Splits text into tokens. All the spellings of one symbol (ASCII, Unicode, LaTeX) end here.

use super::comments;
use crate::api::display::decimal::leading_word;
use crate::runtime::{limits, Context, Error, Natural, ParseError, Result};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// Characters of an excerpt on each side of the place.
const EXCERPT: usize = 30;
/// Bytes of text between two looks at the context.
pub const UNCHECKED_BYTES: usize = 1 << 14;
pub const BRACED_BYTE_LEN: usize = "{53}".len();
pub const SCIENTIFIC: &str = "scientific notation is not exact: write all the digits";

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Number(Natural),
    /// With whether it is negative.
    Superscript(Natural, bool),
    Name(&'a str),
    /// One of `+ - * / ^ , ; = > %`, a bracket, `"` for any quote, `:` for the `:=` of a
    /// definition, or `≡` for a sign that only an equation has.
    Symbol(char),
    End,
}

/// The error for `message` at byte `position` of `text`.
pub fn error_at(text: &str, position: usize, message: impl Into<String>) -> Error {
    let (before, after) = text.split_at(position);
    let line = before.rsplit('\n').next().unwrap_or_default();
    let column = line.chars().count();
    // Anything invisible or unusual is escaped, so that no excerpt can move the cursor.
    let escaped = |c: char| {
        if matches!(c, '\\' | '\'' | '"') {
            c.to_string()
        } else {
            c.escape_debug().to_string()
        }
    };
    let mut excerpt: String = if column > EXCERPT { "...".into() } else { String::new() };
    excerpt.extend(line.chars().skip(column.saturating_sub(EXCERPT)).map(escaped));
    let caret = excerpt.chars().count();
    let mut rest = after.lines().next().unwrap_or_default().chars();
    excerpt.extend(rest.by_ref().take(EXCERPT).map(escaped));
    excerpt.push_str(if rest.next().is_some() { "..." } else { "" });
    Error::Parse(ParseError {
        message: message.into(),
        line: before.matches('\n').count() + 1,
        column: column + 1,
        excerpt,
        caret,
    })
}

#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    pub context: &'a Context,
    pub token: Token<'a>,
    /// Where the token starts and ends, and where the one before it ended.
    pub start: usize,
    end: usize,
    pub previous_end: usize,
    /// A short run of letters that holds one of these is a product of one-letter names.
    letters: &'a [char],
    /// If there are any, a name is split only where it is made of these and the `letters`.
    declared: &'a [String],
    split_until: usize,
    next_check: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, letters: &'a [char], context: &'a Context) -> Result<Lexer<'a>> {
        Lexer::with_names(text, (letters, &[]), context)
    }

    pub fn with_names(
        text: &'a str,
        (letters, declared): (&'a [char], &'a [String]),
        context: &'a Context,
    ) -> Result<Lexer<'a>> {
        Error::check_limit("the length of the text in bytes", text.len(), limits::TEXT_BYTES)?;
        let mut lexer = Lexer {
            text,
            context,
            token: Token::End,
            start: 0,
            end: 0,
            previous_end: 0,
            letters,
            declared,
            split_until: 0,
            next_check: UNCHECKED_BYTES,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        error_at(
            self.text,
            if self.token == Token::End { self.previous_end } else { self.start },
            message,
        )
    }

    pub fn is(&self, symbol: char) -> bool {
        matches!(self.token, Token::Symbol(found) if found == symbol)
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(self.token, Token::Name(found) if found == name)
    }

    /// Takes `symbol` if it comes next.
    pub fn eat(&mut self, symbol: char) -> Result<bool> {
        Ok(self.is(symbol) && self.advance().map(|_| true)?)
    }

    pub fn expect(&mut self, symbol: char) -> Result<()> {
        match self.eat(symbol)? {
            true => Ok(()),
            false => Err(self.error(format!("expected `{symbol}`"))),
        }
    }

    /// Takes any `;` and `,` that close the text, and then requires its end.
    pub fn finish(&mut self) -> Result<()> {
        let mut ahead = self.clone();
        while ahead.eat(';')? || ahead.eat(',')? {}
        match (&ahead.token, &self.token) {
            (Token::End, _) => Ok(()),
            (_, Token::Number(_)) => {
                Err(self.error("a number cannot follow here: an operator is missing"))
            }
            (_, Token::Symbol(')' | ']' | '}')) => Err(self.error("this bracket was never opened")),
            _ => Err(self.error("unexpected text after the polynomial")),
        }
    }

    /// Moves on, and returns the token that was current.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        if self.end >= self.next_check {
            self.context.check()?;
            self.next_check = self.end + UNCHECKED_BYTES;
        }
        self.previous_end = self.end;
        let next = loop {
            self.start = self.end;
            if let Some(token) = self.scan()? {
                break token;
            }
        };
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Moves on to the first token at or after byte `position`.
    pub fn resume_at(&mut self, position: usize) -> Result<()> {
        self.end = position;
        self.advance().map(drop)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.end += taken.len();
        taken
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.end += if found { prefix.len() } else { 0 };
        found
    }

    /// The next token, or none for space and decoration.
    fn scan(&mut self) -> Result<Option<Token<'a>>> {
        let Some(first) = self.rest().chars().next() else { return Ok(Some(Token::End)) };
        if first.is_ascii_digit() {
            return self.number().map(|number| Some(Token::Number(number)));
        }
        if first == ' ' {
            self.end += 1;
            return Ok(None);
        }
        if self.rest().strip_prefix('⁻').unwrap_or(self.rest()).starts_with(SUPERSCRIPTS) {
            let negative = self.skip("⁻");
            let digit =
                |c| char::from(b'0' + SUPERSCRIPTS.iter().position(|&s| s == c).unwrap_or(0) as u8);
            let digits: String =
                self.take_while(|c| SUPERSCRIPTS.contains(&c)).chars().map(digit).collect();
            return self
                .integer(&digits, 10)
                .map(|number| Some(Token::Superscript(number, negative)));
        }
        if is_letter(first)
            || self.rest().starts_with("$.")
                && self.rest()[2..].starts_with(|c: char| c.is_ascii_digit())
        {
            return Ok(Some(Token::Name(self.name(first))));
        }
        self.end += first.len_utf8();
        Ok(Some(Token::Symbol(match first {
            '*' if self.skip("*") => '^',
            ':' if self.skip("=") => ':',
            '=' if self.skip("=") => '≡',
            '≡' => first,
            '+' | '-' | '*' | '/' | '^' | ',' | ';' | '=' | '>' | '%' | '(' | ')' | '[' | ']'
            | '{' | '}' => first,
            '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '－' => '-',
            '＋' => '+',
            '·' | '×' | '⋅' | '∗' | '∙' | '•' => '*',
            '"' | '\'' | '“' | '”' | '‘' | '’' => '"',
            '\\' => return self.command(),
            '#' => {
                comments::check(self.text, self.start)?;
                self.take_while(|c| c != '\n');
                return Ok(None);
            }
            '$' | '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2062}' => return Ok(None),
            _ if first.is_whitespace() => return Ok(None),
            '`' => {
                return Err(error_at(
                    self.text,
                    self.start,
                    "this is Markdown's mark for code: leave it out",
                ))
            }
            '.' => {
                return Err(error_at(
                    self.text,
                    self.start,
                    "coefficients are integers or fractions, without a decimal point",
                ))
            }
            _ => {
                return Err(error_at(
                    self.text,
                    self.start,
                    format!("unexpected character {first:?}"),
                ))
            }
        })))
    }

    /// What follows a backslash: LaTeX, or a line's continuation.
    fn command(&mut self) -> Result<Option<Token<'a>>> {
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "cdot" | "times" | "ast" => Ok(Some(Token::Symbol('*'))),
            "pmod" | "bmod" | "mod" => Ok(Some(Token::Name("mod"))),
            "equiv" => Ok(Some(Token::Symbol('≡'))),
            "alpha" => Ok(Some(Token::Name("α"))),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
            | "qquad" | "displaystyle" => Ok(None),
            "" if self.rest().is_empty() || self.rest().starts_with(char::is_whitespace) => {
                Ok(None)
            }
            "" if [",", ";", ":", "!", "\\", "(", ")", "[", "]"]
                .iter()
                .any(|decoration| self.skip(decoration)) =>
            {
                Ok(None)
            }
            _ => Err(error_at(self.text, self.start, "unknown LaTeX command")),
        }
    }

    fn name(&mut self, first: char) -> &'a str {
        if self.start >= self.split_until {
            self.end += first.len_utf8();
            self.take_while(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
            // Magma names generators as in `$.1` and `K.1`, and LaTeX as in `x_{1}`.
            if self.rest().starts_with('.')
                && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit())
            {
                self.end += 1;
                self.take_while(|c| c.is_ascii_digit());
            } else if self.text[..self.end].ends_with('_') && self.skip("{") {
                self.take_while(|c| c.is_ascii_alphanumeric());
                self.skip("}");
            }
            let name = &self.text[self.start..self.end];
            if !self.declared.is_empty() {
                self.end = self.start
                    + first_factor(name, self.declared, self.letters).unwrap_or(name.len());
                return &self.text[self.start..self.end];
            }
            if !(name.contains(self.letters)
                && name.chars().all(is_letter)
                && name.chars().count() <= 3
                && !self.rest().starts_with("(["))
            {
                return name;
            }
            self.split_until = self.end;
        }
        self.end = self.start + first.len_utf8();
        &self.text[self.start..self.end]
    }

    fn number(&mut self) -> Result<Natural> {
        let bytes = self.rest().as_bytes();
        let radix = match bytes {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => 16,
            [b'0', b'o', b'0'..=b'9', ..] => 8,
            [b'0', b'b' | b'B', b'0'..=b'9', ..] => 2,
            _ => 10,
        };
        if radix != 10 {
            self.end += 2;
            let digits = self.take_while(|c| c.is_digit(radix.max(10)));
            return self.integer(digits, radix);
        }
        let word = leading_word(bytes);
        let len = word.map_or_else(
            || bytes.iter().take_while(|byte| byte.is_ascii_digit()).count(),
            |word| word.1,
        );
        let digits = &self.rest()[..len];
        self.end += len;
        self.refuse_exponent()?;
        match &bytes[len..] {
            [b'.', b'0', ..] => {
                // Spreadsheets write 6.0 and 6.00. More zeros may be thousands, and 16 digits are rounded.
                let zeros = bytes[len + 1..].iter().take_while(|byte| byte.is_ascii_digit());
                let is_exact = len < 16
                    && zeros.clone().count() <= 2
                    && zeros.clone().all(|&digit| digit == b'0');
                self.end += if is_exact { 1 + zeros.count() } else { 0 };
                self.refuse_exponent().and_then(|()| self.integer(digits, 10))
            }
            [b'\\', ..] => {
                // Magma and Mathematica break a long number with a backslash.
                let mut joined = digits.to_string();
                while self.skip("\\\n") || self.skip("\\\r\n") {
                    joined.push_str(self.take_while(|c| c.is_ascii_digit()));
                }
                self.integer(&joined, 10)
            }
            _ => word.map_or_else(|| self.integer(digits, 10), |word| Ok(word.0.into())),
        }
    }

    fn refuse_exponent(&self) -> Result<()> {
        match self.rest().as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..]
            | [b'E', b'+', b'0'..=b'9', ..]
            | [b'e', b'+', b'0', b'0'..=b'9', ..] => {
                Err(error_at(self.text, self.start, SCIENTIFIC))
            }
            _ => Ok(()),
        }
    }

    fn integer(&self, digits: &str, radix: u32) -> Result<Natural> {
        let bits = (digits.len() - 1) as f64 * f64::from(radix).log2();
        Error::check_limit("the size of an integer in bits", bits as usize, limits::INTEGER_BITS)?;
        Natural::from_digits(digits, radix)
            .ok_or_else(|| error_at(self.text, self.start, "unreadable number"))
    }
}

/// The value of the two hex digits in braces that `text` starts with, if it does.
pub fn braced_byte(text: &str) -> Option<u8> {
    let digits = text.get(..BRACED_BYTE_LEN)?.strip_prefix('{')?.strip_suffix('}')?;
    u8::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// The length of the first of the `names` or `letters` that make up a short `word`, if they do. Each is as
/// long as it can be.
pub fn first_factor(word: &str, names: &[String], letters: &[char]) -> Option<usize> {
    const LONGEST: usize = 256;
    let longest = |rest: &str| {
        let named = names.iter().filter(|name| !name.is_empty() && rest.starts_with(*name));
        let letter = rest.chars().next().filter(|letter| letters.contains(letter));
        named.map(String::len).chain(letter.map(char::len_utf8)).max()
    };
    let first = longest(word).filter(|_| word.len() <= LONGEST)?;
    let mut done = first;
    while done < word.len() {
        done += longest(&word[done..])?;
    }
    Some(first)
}

/// Superscript and modifier letters, as in `xⁿ`, would hide an exponent inside a name.
fn is_letter(c: char) -> bool {
    c.is_lowercase()
        && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2e4}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2071}'..='\u{209c}')
        || c.is_uppercase()
}
