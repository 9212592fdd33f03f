//! Text for pdfLaTeX, in commands that need no package.

use crate::escape::{put, visible};

/// Pairs of a character and its command in mathematics.
const SYMBOLS: &str = r"
    α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ι \iota
    κ \kappa λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ρ \rho σ \sigma ς \varsigma τ \tau υ \upsilon
    φ \varphi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma
    Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega → \rightarrow ← \leftarrow ↔ \leftrightarrow ↑ \uparrow
    ↓ \downarrow ⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow ↦ \mapsto • \bullet · \cdot … \ldots
    ⋯ \cdots ′ {}' ″ {}'' ∅ \emptyset ∈ \in ∉ \notin ∪ \cup ∩ \cap ⊂ \subset ⊆ \subseteq ⊇ \supseteq
    ∖ \setminus ≤ \leq ≥ \geq ≠ \neq ≡ \equiv ≈ \approx ∧ \wedge ∨ \vee ¬ \neg ∀ \forall ∃ \exists
    ⊢ \vdash ⊣ \dashv ⊥ \bot ⊤ \top ∞ \infty × \times ÷ \div ± \pm − - ∗ \ast ∘ \circ ⟨ \langle
    ⟩ \rangle ◂ \triangleleft ▸ \triangleright ✓ \surd ✗ \times ⊕ \oplus ⊗ \otimes │ | ─ -
    ⁰ {}^0 ¹ {}^1 ² {}^2 ³ {}^3 ⁴ {}^4 ⁵ {}^5 ⁶ {}^6 ⁷ {}^7 ⁸ {}^8 ⁹ {}^9 ⁺ {}^+ ⁻ {}^- ⁱ {}^i
    ᶠ {}^f ⁿ {}^n ᵐ {}^m ᵏ {}^k ʲ {}^j ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6 ₇ {}_7
    ₈ {}_8 ₉ {}_9 ᵢ {}_i ⱼ {}_j ₙ {}_n";

fn symbol(character: char) -> Option<&'static str> {
    let (_, rest) = SYMBOLS.split_once(character).filter(|_| !character.is_ascii())?;
    rest.split_whitespace().next()
}

pub fn has_glyph(character: char) -> bool {
    let is_latin = ('¡'..='ž').contains(&character) && !"ĦħĸĿŀŉŦŧ\u{ad}".contains(character);
    is_latin || "–—‘’“”€␣".contains(character) || symbol(character).is_some()
}

pub fn text(text: &str) -> String {
    let mut out = String::new();
    let mut previous = ' ';
    for character in visible(text).chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            '<' => out.push_str(r"\textless{}"),
            '>' => out.push_str(r"\textgreater{}"),
            '|' => out.push_str(r"\textbar{}"),
            '"' => out.push_str(r"\texttt{\char34}"),
            '\'' => out.push_str(r"\textquotesingle{}"),
            '`' => out.push_str(r"\textasciigrave{}"),
            // After a line break or an item these would be read as options.
            '[' | ']' | '*' => out.extend(['{', character, '}']),
            // Doubled, they would be joined into a dash or a quotation mark.
            '-' | ',' if previous == character => out.extend(['{', '}', character]),
            ' ' if previous == ' ' => out.push_str(r"\ "),
            _ => match symbol(character) {
                Some(command) => put!(out, "${{{command}}}$"),
                None => out.push(character),
            },
        }
        previous = character;
    }
    out
}
