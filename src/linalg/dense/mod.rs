//! Dense matrices over GF(2).
