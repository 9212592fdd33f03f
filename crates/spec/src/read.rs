//! The way in: picks a reader for each file, and follows includes.

use std::collections::HashSet;

use raga_grammar::{Diagnostic, FileId, Span, Spec};

use crate::decode::decode;
use crate::empty::erase_empty_words;
use crate::highlight::{Highlights, highlight};
use crate::import::{FileKind, read_jflap, read_lex, read_yacc, split_ebnf};
use crate::lower::lower;
use crate::report::{Report, error};
use crate::strict::settings::Settings;
use crate::strict::token::Tokens;
use crate::syntax::Statement;
use crate::{Includes, NoIncludes, ReadOptions, Sources, infer, strict};

/// Files within files. The reader recurses on them.
const DEEPEST_INCLUDE: usize = 32;

#[derive(Clone, Debug)]
pub struct Reading {
    /// Present exactly when no diagnostic is an error.
    pub spec: Option<Spec>,
    pub diagnostics: Vec<Diagnostic>,
    /// How the file was read, in one line.
    pub summary: String,
    /// Empty unless it was asked for and the text has no markup.
    /// The text is as given, less a byte-order
    /// mark and with `\n` line ends.
    pub highlights: Highlights,
}

/// Reads a spec, or the file of another tool if the extension of `name` says so.
pub fn read(
    sources: &mut Sources,
    name: &str,
    bytes: &[u8],
    options: &ReadOptions,
    includes: &mut dyn Includes,
) -> Reading {
    let mut reader = Reader {
        sources,
        includes,
        report: Report::default(),
        statements: Vec::new(),
        seen: HashSet::new(),
        highlighted: None,
        lex_files: Vec::new(),
        first: None,
    };
    let summary = reader.file(name, bytes, options, 0);
    if let Some(scanner) = &options.scanner {
        reader.take_scanner(scanner, options);
    }
    reader.finish(options);
    let Reader { mut report, statements, highlighted, sources, .. } = reader;
    let spec = lower(&statements, options.start.as_deref(), &options.limits, &mut report);
    let highlights = highlighted
        .map(|(file, tokens)| highlight(sources.text(file), &tokens, spec.grammar.as_ref()));
    let spec = (!report.has_errors()).then_some(spec);
    Reading {
        spec,
        diagnostics: report.finish(),
        summary,
        highlights: highlights.unwrap_or_default(),
    }
}

/// Reads a spec with the default options, and drops its notes and warnings.
pub fn read_text(text: &str) -> Result<Spec, Vec<Diagnostic>> {
    let options = ReadOptions::default();
    let reading = read(&mut Sources::new(), "spec", text.as_bytes(), &options, &mut NoIncludes);
    reading.spec.ok_or(reading.diagnostics)
}

struct Reader<'a> {
    sources: &'a mut Sources,
    includes: &'a mut dyn Includes,
    report: Report,
    statements: Vec<Statement>,
    seen: HashSet<String>,
    /// The file to highlight, with its tokens.
    highlighted: Option<(FileId, Vec<Tokens>)>,
    /// These are read last, since they yield the parser's terminals.
    lex_files: Vec<FileId>,
    first: Option<FileId>,
}

impl Reader<'_> {
    /// Adds the statements of a file, and says how it was read.
    fn file(&mut self, name: &str, bytes: &[u8], options: &ReadOptions, depth: usize) -> String {
        self.seen.insert(name.to_owned());
        let decoded = self.decode(name, bytes, options);
        let Some(file) = self.report.take(decoded) else { return "not read".to_owned() };
        self.first.get_or_insert(file);
        let (statements, summary) = self.statements_of(file, options);
        for statement in statements {
            match statement {
                Statement::Include(other) => {
                    self.include(name, &other.text, Some(other.span), options, depth);
                }
                _ => self.statements.push(statement),
            }
        }
        summary
    }

    /// Replaces the scanner by that of another file.
    fn take_scanner(&mut self, name: &str, options: &ReadOptions) {
        let is_definition = |statement: &Statement| matches!(statement, Statement::Definition(_));
        let mut statements = std::mem::take(&mut self.statements);
        statements.retain(|statement| !is_definition(statement));
        self.lex_files.clear();
        self.seen.clear();
        self.include("", name, None, options, 0);
        let has_scanner = self.statements.iter().any(is_definition) || !self.lex_files.is_empty();
        if !has_scanner && !self.report.has_errors() {
            let missing = Diagnostic::error(format!("{name} has no scanner"));
            self.report.add(missing.hint("name a lex file, or a spec with a %scanner section"));
        }
        self.statements.retain(|one| is_definition(one) || matches!(one, Statement::Code(_)));
        self.statements.append(&mut statements);
    }

    fn finish(&mut self, options: &ReadOptions) {
        for &file in &self.lex_files {
            let (text, report) = (self.sources.text(file), &mut self.report);
            let definitions = read_lex(text, file, &self.statements, &options.limits, report);
            self.statements.extend(definitions);
        }
        let is_rule = |statement: &Statement| {
            use Statement::{Definition, Nonterminals, Rule};
            matches!(statement, Rule(_) | Definition(_) | Nonterminals(_))
        };
        if !self.report.has_errors() && !self.statements.iter().any(is_rule) {
            let start = self.first.map(|file| Span::new(file, 0..0));
            let missing = Diagnostic::error("the file has no rules").at(start);
            self.report.add(missing.hint("a rule looks like `S -> a S b | ε`"));
        }
    }

    fn statements_of(&mut self, file: FileId, options: &ReadOptions) -> (Vec<Statement>, String) {
        let (text, report) = (self.sources.text(file), &mut self.report);
        let kind = FileKind::of(self.sources.name(file), text);
        let (statements, summary) = match kind {
            FileKind::Spec | FileKind::Ebnf => return self.parse(file, kind, options),
            FileKind::Yacc => (read_yacc(text, file, report), "a yacc grammar"),
            FileKind::Jflap => {
                let statements = read_jflap(text, file, &options.limits, report);
                (report.take(statements).unwrap_or_default(), "a JFLAP file")
            }
            FileKind::Lex => {
                self.lex_files.push(file);
                (Vec::new(), "a lex scanner")
            }
        };
        (statements, summary.to_owned())
    }

    fn parse(
        &mut self,
        file: FileId,
        kind: FileKind,
        options: &ReadOptions,
    ) -> (Vec<Statement>, String) {
        let (text, report) = (self.sources.text(file), &mut self.report);
        let settings = Settings::of(text, file, options, report);
        let mut is_as_given = true;
        let (tokens, summary) = if settings.has_sections {
            let mut tokens = strict::split(text, file, &settings, report);
            if settings.epsilon.is_none() {
                erase_empty_words(&mut tokens, false, report);
            }
            (tokens, "a full spec".to_owned())
        } else if kind == FileKind::Ebnf {
            let mut tokens = split_ebnf(text, file, report);
            erase_empty_words(&mut tokens, true, report);
            (tokens, "EBNF".to_owned())
        } else if let Some((plain, note)) = infer::markup::strip(text) {
            is_as_given = false;
            let name = self.sources.name(file).to_owned();
            let file = self.sources.add(&name, plain);
            let note = Diagnostic::note(note).at(Span::new(file, 0..0));
            report.add(note.hint("a line %parser takes the text as it is"));
            infer::split(self.sources.text(file), file, &settings, options, report)
        } else {
            infer::split(text, file, &settings, options, report)
        };
        if options.highlight && is_as_given {
            self.highlighted = Some((file, tokens.clone()));
        }
        let mut statements = strict::parse_all(tokens, &options.limits, report);
        settings.direct_repetitions(&mut statements);
        (statements, summary)
    }

    fn decode(
        &mut self,
        name: &str,
        bytes: &[u8],
        options: &ReadOptions,
    ) -> Result<FileId, Diagnostic> {
        let limit = options.limits.max_file_size;
        if bytes.len() > limit {
            let refusal = Diagnostic::error(format!("{name} is larger than {limit} bytes"));
            return Err(refusal.hint("raise the limit with --max-file-size"));
        }
        let decoded = decode(bytes);
        let file = self.sources.add(name, decoded.text);
        if let Some(at) = decoded.damage {
            let message = "this is not text: the file has an invalid byte here";
            return Err(error(Span::new(file, at..at + 1), message, "save it as plain UTF-8 text"));
        }
        if let Some(encoding) = decoded.guessed {
            let note =
                Diagnostic::note(format!("{name} is not UTF-8, so it is read as {encoding}"));
            self.report.add(note.hint("if that is wrong, save it as UTF-8"));
        }
        Ok(file)
    }

    fn include(
        &mut self,
        from: &str,
        name: &str,
        span: Option<Span>,
        options: &ReadOptions,
        depth: usize,
    ) {
        let loaded = if depth < DEEPEST_INCLUDE {
            self.includes.load(from, name)
        } else {
            Err(format!("includes are nested more than {DEEPEST_INCLUDE} deep"))
        };
        match loaded {
            Ok((name, _)) if self.seen.contains(&name) => {}
            Ok((name, bytes)) => {
                let options = ReadOptions { limits: options.limits, ..ReadOptions::default() };
                self.file(&name, &bytes, &options, depth + 1);
            }
            Err(cause) => {
                let failure = Diagnostic::error(format!("cannot read {name}: {cause}")).at(span);
                self.report.add(failure.hint("an included name is relative to the including file"));
            }
        }
    }
}
