//! Reads the tables that are compiled in, each from a file of little-endian 64-bit words.

/// `LEN` words of the file, from word number `start` on.
pub const fn words<const LEN: usize>(file: &[u8], start: usize) -> [u64; LEN] {
    let mut words = [0; LEN];
    let mut i = 0;
    while i < LEN {
        let bytes = file.split_at(8 * (start + i)).1.first_chunk();
        words[i] = u64::from_le_bytes(*bytes.expect("the file is too short for its tables"));
        i += 1;
    }
    words
}

/// Checks that the file at `path` below `src` holds the `fresh` words. With `REAL_DSL_WRITE_TABLES`
/// set, it is rewritten for the next build.
#[cfg(test)]
pub fn assert_current(path: &str, file: &[u8], fresh: &[u64]) {
    let fresh = Vec::from_iter(fresh.iter().flat_map(|word| word.to_le_bytes()));
    if std::env::var_os("REAL_DSL_WRITE_TABLES").is_some() {
        std::fs::write(format!("{}/src/{path}", env!("CARGO_MANIFEST_DIR")), &fresh).unwrap();
    }
    assert!(fresh == file, "{path} is stale; REAL_DSL_WRITE_TABLES=1 rewrites it");
}
