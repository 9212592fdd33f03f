//! Choices that have one name on the command line, in JSON and in messages.

/// An enum whose values users choose by name.
pub trait Named: Copy + 'static {
    fn all() -> &'static [Self];
    fn name(self) -> &'static str;
    /// A phrase for help texts and menus.
    fn description(self) -> &'static str;

    /// Ignores case, hyphens and brackets, so that `SplitAndFill` and `LR(0)` are found.
    fn from_name(name: &str) -> Option<Self> {
        let plain = |name: &str| name.replace(['-', '_', '(', ')'], "").to_lowercase();
        Self::all().iter().copied().find(|value| plain(value.name()) == plain(name))
    }
}

/// Declares an enum that implements [`Named`], from lines of `Variant = "name": "description"`.
macro_rules! named_enum {
    ($(#[$attribute:meta])* pub enum $type:ident {
        $($variant:ident = $name:literal: $description:literal,)*
    }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[derive(serde::Serialize, serde::Deserialize)]
        pub enum $type {
            $(#[doc = $description] #[serde(rename = $name)] $variant,)*
        }

        impl $type {
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$variant),*];
        }

        impl $crate::Named for $type {
            fn all() -> &'static [Self] {
                &Self::ALL
            }

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            fn description(self) -> &'static str {
                match self { $(Self::$variant => $description,)* }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad($crate::Named::name(*self))
            }
        }
    };
}
