//! Systems written as gvw scripts, which only the whole program reads back.

use crate::run::succeed;

#[test]
fn a_written_script_defines_the_same_system() {
    let files = [
        "x[1,1], quit, R, I, time, y1, y2, y3\nx[1,1]*quit + R*y2\nI*time + y1 + 1\n",
        "ring r = 0,(x(1..2),z),(wp(2,3),Dp); ideal i = x(1)^2 - x(2)/3, z2 + x(2);",
        "ring r = (8,t),(x,y),lp; ideal i = t2x2 - y, y2 + t;",
    ];
    for file in files {
        let script = succeed(&["convert", "-", "--to", "gvw"], file);
        let name = script.lines().nth(1).and_then(|line| line.split(' ').next()).unwrap();
        let printed = succeed(&[], &format!("{script}for g in mgvw({name}) {{ print(g) }}\n"));
        assert_eq!(printed.replace('`', ""), succeed(&["basis", "-"], file));
    }
}
