//! The manual: guides and recipes, and the figures for speed and accuracy.
//!
//! Start with [`everyday`], or with [`from_rand_distr`] if you are porting a program. These modules
//! hold only documentation. They are the same pages as the folder `docs/` of the source.

/// Makes a module of a page. The page's own links point to files, so a file of definitions that
/// point into the API pages goes first. In Markdown, the first definition of a link is the one used.
macro_rules! page {
    ($module:ident, $file:literal) => {
        #[doc = include_str!(concat!("../docs/api/", $file))]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $module {}
    };
}

page!(everyday, "everyday.md");
page!(methods, "methods.md");
page!(from_rand_distr, "from-rand-distr.md");
page!(covariances, "covariances.md");
page!(densities, "densities.md");
page!(brownian_motion, "brownian-motion.md");
page!(reproducibility, "reproducibility.md");
page!(serde_formats, "serde-formats.md");
page!(how_it_works, "how-it-works.md");
page!(performance, "performance.md");
page!(accuracy, "accuracy.md");
page!(source, "source.md");
