//! Replacing files: whole or not at all, with nothing lost.
#![cfg(unix)]

use std::fs;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::support::*;

#[test]
fn fmt_check_shows_a_diff() {
    let run = acn_with(&["fmt", "--check"], "(2,\n1)\n(3,4)\n[2|1,3] # c\n");
    assert_eq!(
        run.stdout,
        "--- <stdin>\n+++ <stdin>\n@@ -1,4 +1,3 @@\n-(2,\n-1)\n+(1,2)\n (3,4)\n-[2|1,3] # c\n+[1|2,3] # c\n"
    );
    assert_eq!(run.status, 1);
    assert_eq!(acn_with(&["fmt", "--check"], "(1,2)\r\n").ok(), "");
    assert!(
        acn_with(&["fmt", "--check"], "(2,1)")
            .stdout
            .ends_with("+(1,2)\n\\ No newline at end of file\n")
    );
}

#[test]
fn a_rewrite_follows_links_and_keeps_permissions() {
    let directory = tempfile::tempdir().unwrap();
    let script = "echo '(2,1)' >real; chmod 640 real; ln -s real link.acn; acn fmt --write link.acn; cat real; ls -l real | cut -c1-10; readlink link.acn; ls -A";
    assert_eq!(shell(directory.path(), script).ok(), "(1,2)\n-rw-r-----\nreal\nlink.acn\nreal\n");
}

#[test]
fn a_failed_write_leaves_the_original_whole() {
    let directory = tempfile::tempdir().unwrap();
    let text = "(2 1)\n(2,1)\n".repeat(1000);
    fs::write(directory.path().join("a"), &text).unwrap();
    for command in ["fmt --write", "check --fix"] {
        let run = shell(
            directory.path(),
            &format!("trap '' XFSZ; ulimit -f 4; acn {command} --as words a"),
        );
        assert!(run.fails(2).contains("cannot write a: File too large"));
        assert_eq!(fs::read_to_string(directory.path().join("a")).unwrap(), text);
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    }
}

#[test]
fn patch_applies_the_diff() {
    let directory = tempfile::tempdir().unwrap();
    for name in ["a.acn", "my maps.acn", "tab\t\"é\".acn"] {
        for (old, new) in [
            (
                "\u{feff}(2,1)\r\n# c\r\n(4,\r\n3)\r\n[2|1,3]",
                "\u{feff}(1,2)\r\n# c\r\n(3,4)\r\n[1|2,3]",
            ),
            ("\u{feff}()\n(2,1)\r\n(1,2)\n(3,1)\n", "\u{feff}()\n(1,2)\r\n(1,2)\n(1,3)\n"),
            ("(1,2)\r(2,1)\r", "(1,2)\r(1,2)\r"),
        ] {
            let path = directory.path().join(name);
            fs::write(&path, old).unwrap();
            shell(directory.path(), &format!("acn fmt --check '{name}' >diff; patch -p0 <diff"))
                .ok();
            assert_eq!(fs::read_to_string(&path).unwrap(), new);
        }
    }
}

#[test]
fn a_diff_leads_to_what_a_rewrite_writes() {
    let directory = tempfile::tempdir().unwrap();
    let lines: [&[u8]; 7] = [
        b"(1,2)\n",
        b"(2,1)\n",
        b"(2,\n1)\n",
        b"(3,4)\r\n",
        b"\n",
        b"(2,1) # caf\xe9\n",
        b"(4,3)\r",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..40 {
        let text: Vec<u8> = (0..30).flat_map(|_| rng.choice(lines).unwrap()).copied().collect();
        fs::write(directory.path().join("a.acn"), text).unwrap();
        let script = "cp a.acn b.acn; acn fmt --write b.acn; acn fmt --check a.acn | patch -s -p0; cmp ?.acn";
        shell(directory.path(), script).ok();
    }
}

#[test]
fn a_file_of_something_else_gets_one_message_and_is_left() {
    let directory = tempfile::tempdir().unwrap();
    let program = "l := [1];\np := (2,1);\nfor i in l do\n  Print(i);\nod;\n".repeat(50);
    fs::write(directory.path().join("a.g"), &program).unwrap();
    for command in
        ["check a.g", "check --fix a.g", "fmt --write a.g", "fmt --check a.g", "check <a.g"]
    {
        let message = shell(directory.path(), &format!("acn {command}")).fails(1);
        assert!(
            message.matches("error[").count() == 1 && message.contains("150 of its 250"),
            "{message}"
        );
        assert_eq!(fs::read_to_string(directory.path().join("a.g")).unwrap(), program);
    }
    assert_eq!(acn_with(&["check", "--fix"], &program).stdout, program);
    for small in [
        "l := [1];\nG := Group((1,2),\n (1,2,3),\n (3,4));\n",
        "l := [1];\nm := [1..5];\nf(1,2);\n",
    ] {
        assert_eq!(acn_with(&["check", "--fix"], small).stdout, small);
    }
    let faulty = "Maps\n(1 2)\n$[1\\mid 2,3]$\n（1，2）\n(a,b)\nThe end\n";
    assert!(acn_with(&["check", "--fix"], faulty).stdout.contains("(1,2)\n[1|2,3]\n(1,2)"));
}

/// A rewrite that is under way, and stays so until its many messages are read.
fn stalled_rewrite(directory: &Path) -> Child {
    fs::write(directory.join("a"), "(2,1)\n".repeat(20_000) + &"(1,1)\n".repeat(4000)).unwrap();
    let mut command = Command::new("env");
    if cfg!(target_os = "linux") {
        // Tests that run in the background would hand SIGINT down as ignored.
        command.arg("--default-signal");
    }
    command
        .args([ACN, "fmt", "--write", "--as=words", "a"])
        .current_dir(directory)
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(fs::read_dir(directory).unwrap().count(), 2);
    child
}

#[test]
fn a_save_during_a_rewrite_is_kept() {
    for save in ["echo '(3,4)' >>a", "echo '(3,4)' >b; mv b a"] {
        let directory = tempfile::tempdir().unwrap();
        let child = stalled_rewrite(directory.path());
        let saved = shell(directory.path(), &format!("{save}; cat a")).ok();
        let output = child.wait_with_output().unwrap();
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("changed while it was being read")
        );
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(shell(directory.path(), "cat a; ls -A").ok(), saved + "a\n");
    }
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    for signal in [2, 15] {
        let directory = tempfile::tempdir().unwrap();
        let mut child = stalled_rewrite(directory.path());
        shell(directory.path(), &format!("kill -{signal} {}", child.id())).ok();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(shell(directory.path(), "head -n 1 a; ls -A").ok(), "(2,1)\na\n");
    }
}

#[test]
fn a_file_that_needs_no_change_leaves_its_folder_untouched() {
    let directory = tempfile::tempdir().unwrap();
    shell(directory.path(), "echo '(1,2)' >a.acn; touch -t 200001010000 .").ok();
    let changed = || fs::metadata(directory.path()).unwrap().modified().unwrap();
    let before = changed();
    shell(directory.path(), "acn fmt --write a.acn && acn check --fix a.acn").ok();
    assert_eq!(changed(), before);
}

#[test]
#[ignore = "needs setfacl and setfattr"]
fn acls_and_attributes_are_kept_and_none_is_gained() {
    let directory = tempfile::tempdir().unwrap();
    let script = "echo '(2,1)' >a; cp a b; chmod 640 a b; setfacl -m u:12345:rw a; setfattr -n user.tag -v x a; setfacl -d -m u:23456:rw .";
    shell(directory.path(), script).ok();
    let attributes = || shell(directory.path(), "getfacl a b; getfattr -d a").ok();
    let before = attributes();
    let rewritten = shell(directory.path(), "acn fmt --write --as words a b; cat a b").ok();
    assert_eq!(rewritten, "(1,2)\n(1,2)\n");
    assert!(attributes() == before && before.contains("12345") && before.contains("user.tag"));
}

#[test]
fn a_picture_replaces_its_file_whole_and_never_the_input() {
    let directory = tempfile::tempdir().unwrap();
    shell(directory.path(), "echo '(1,2)' >a; ln -s a soft; ln a hard; echo '<svg></svg>' >p.svg")
        .ok();
    for command in ["a -o a", "a -o soft", "hard -o ./a", "-o a <a"] {
        assert!(shell(directory.path(), &format!("acn draw {command}")).fails(2).contains("input"));
    }
    let cut_short =
        shell(directory.path(), "trap '' XFSZ; ulimit -f 1; acn draw '[1,99]' -o p.svg");
    assert!(cut_short.fails(2).contains("File too large"));
    assert_eq!(
        shell(directory.path(), "cat a p.svg; ls -A | wc -l").ok().replace(' ', ""),
        "(1,2)\n<svg></svg>\n4\n"
    );
    let script = "umask 022; acn draw a -o new.svg; ls -l new.svg | cut -c1-10; acn draw a -o /dev/stdout | cmp - new.svg";
    assert_eq!(shell(directory.path(), script).ok(), "-rw-r--r--\n");
}
