//! Compiles the grammars in `grammar/`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // LALRPOP asks to watch only the files that it finds, and so would miss a new one.
    println!("cargo::rerun-if-changed=grammar");
    lalrpop::Configuration::new()
        .set_in_dir("grammar")
        .set_out_dir(std::env::var("OUT_DIR")?)
        .emit_rerun_directives(true)
        .process()
}
