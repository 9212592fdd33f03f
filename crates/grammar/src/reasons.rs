//! Why a terminal is in FIRST or FOLLOW.
