//! The `wasm-bindgen` command, with only the flags that Trunk and the scripts give it.

use std::error::Error;
use std::path::PathBuf;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains("--version") {
        println!("wasm-bindgen {}", wasm_bindgen_shared::version());
        return Ok(());
    }
    let mut bindgen = Bindgen::new();
    bindgen
        .web(arguments.value_from_str::<_, String>("--target")? == "web")?
        .typescript(!arguments.contains("--no-typescript"))
        .demangle(!arguments.contains("--no-demangle"))
        .keep_debug(arguments.contains("--keep-debug"))
        .keep_lld_exports(arguments.contains("--keep-lld-exports"))
        .omit_default_module_path(false);
    if let Some(name) = arguments.opt_value_from_str::<_, String>("--out-name")? {
        bindgen.out_name(&name);
    }
    let folder: PathBuf = arguments.value_from_str("--out-dir")?;
    match &arguments.finish()[..] {
        [input] => Ok(bindgen.input_path(input).generate(folder)?),
        rest => {
            Err(format!("expected one wasm file, not {rest:?}; wasm-bindgen-cli has the other flags").into())
        }
    }
}
