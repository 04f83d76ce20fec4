include!("/tmp/pic/harness.rs");
