//! Detects which instructions this CPU has, and so which kernels may run.

use std::sync::OnceLock;

/// A set of kernels. Each needs all the instructions of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CpuPath {
    /// Plain Rust.
    Portable,
    /// x86-64 with BMI2, ADX, AVX2 and FMA.
    Scalar,
    /// x86-64 with AVX-512 F, BW, VBMI and IFMA as well. Only the `avx512` feature builds it.
    Ifma,
}

impl CpuPath {
    /// The best path that this CPU runs, capped by the environment variable `REAL_DSL_CPU`
    /// (`portable`, `scalar` or `ifma`; any other value caps nothing).
    #[inline]
    pub fn current() -> CpuPath {
        static CHOSEN: OnceLock<CpuPath> = OnceLock::new();
        #[cfg(test)]
        if let Some(path) = FORCED.get() {
            return path;
        }
        *CHOSEN.get_or_init(|| {
            let cap = std::env::var("REAL_DSL_CPU").unwrap_or_default();
            CpuPath::supported().capped(&cap)
        })
    }

    pub(super) fn capped(self, name: &str) -> CpuPath {
        match name {
            "portable" => CpuPath::Portable,
            "scalar" => self.min(CpuPath::Scalar),
            _ => self,
        }
    }

    fn supported() -> CpuPath {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("bmi2") && has!("adx") && has!("avx2") && has!("fma") {
                #[cfg(feature = "avx512")]
                if has!("avx512f") && has!("avx512bw") && has!("avx512vbmi") && has!("avx512ifma") {
                    return CpuPath::Ifma;
                }
                return CpuPath::Scalar;
            }
        }
        CpuPath::Portable
    }
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<CpuPath>> = const { std::cell::Cell::new(None) };
}

/// Runs `check` once on each path that this CPU supports.
#[cfg(test)]
pub(super) fn on_every_path(mut check: impl FnMut()) {
    for path in [CpuPath::Portable, CpuPath::Scalar, CpuPath::Ifma] {
        if path <= CpuPath::supported() {
            FORCED.set(Some(path));
            check();
        }
    }
    FORCED.set(None);
}
