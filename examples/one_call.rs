//! The simplest use: a word in, a transformation out.

use attractor_cycle::{Error, Transformation};

fn main() -> Result<(), Error> {
    let f: Transformation = "[1,2,[3|4,6]]".parse()?;
    println!("canonical word: {f}");
    println!("images:         {:?}", f.images().collect::<Vec<_>>());
    println!("square:         {}", &f * &f);
    Ok(())
}
