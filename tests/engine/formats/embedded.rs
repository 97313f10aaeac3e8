//! Sequence diagrams inside other kinds of text, and the blocks and arrows that are easy to misread.

use super::sequences::{messages, notes, uml};
use super::support::*;
use crate::clocks::Timeline;
use crate::import::Batch;

const PROSE: &str = "Here key -> value: is no message.";

#[test]
fn a_diagram_ends_where_its_block_does() {
    let mermaid = "sequenceDiagram\nA->>B: put\nB->>A: ok";
    let plantuml = "A -> B: put\nB -> A: ok";
    let indented = |text: &str| format!("   {}", text.replace('\n', "\n\n   "));
    let escaped = mermaid.replace('>', "&gt;");
    for block in [
        format!(".. mermaid::\n   :caption: A -> B\n\n{}\n", indented(mermaid)),
        format!(".. code-block:: mermaid\n\n{}\n", indented(mermaid)),
        format!("Like this::\n\n{}\n", indented(mermaid)),
        format!(".. uml::\n   :align: center\n\n{}\n", indented(plantuml)),
        format!(".. uml::\n\n{}\n", indented(&uml(plantuml))),
        format!("[mermaid]\n....\n{mermaid}\n...."),
        format!("[source,mermaid]\n----\n{mermaid}\n----"),
        format!("[mermaid]\n{mermaid}\n"),
        "[plantuml, calls, svg]\n----\nA -> B: put\n....\nB -> A: ok\n----".to_owned(),
        format!("[plantuml#calls.wide,calls,svg]\n----\n{plantuml}\n----"),
        format!("[plantuml]\n....\n{}....", uml(plantuml)),
        format!("{{{{< mermaid >}}}}\n{mermaid}\n{{{{< /mermaid >}}}}"),
        format!("{{{{% mermaid %}}}}\n{mermaid}\n{{{{% /mermaid %}}}}"),
        format!("{{% plantuml %}}\n{plantuml}\n{{% endplantuml %}}"),
        format!("#+begin_src mermaid\n{mermaid}\n#+end_src"),
        format!("<div class=\"mermaid\">\n{mermaid}</div>"),
        format!("<pre class=\"mermaid\">{escaped}\n</pre>"),
        format!("<pre><code class=\"language-mermaid\">{escaped}\n</code></pre>"),
        format!("<div class=\"mermaid\">{}</div>", escaped.replace('\n', "<br>\n")),
        format!("<div class=\"mermaid\">{}</div>", mermaid.replace('\n', "; ")),
        format!("<pre>{}</pre>", uml(plantuml).trim().replace('>', "&#x3E;")),
    ] {
        let text = format!("Title\n=====\n\n{block}\n{PROSE}\n");
        assert_eq!(messages(&text), "A>B: put | B>A: ok", "{text}");
        assert!(!notes(&text).contains("Not understood"), "{text}");
    }
}

#[test]
fn one_directive_may_follow_another_at_once() {
    let directive = |from| format!(".. uml::\n\n   {from} -> B: hi\n");
    let text = directive("A") + &directive("C");
    assert!(matches!(open(text.as_bytes()), Ok(Batch::Several(choices)) if choices.len() == 2));
}

#[test]
fn outside_a_web_page_a_closing_tag_in_a_label_is_text() {
    assert_eq!(
        messages("```mermaid\nsequenceDiagram\nA->>B: </div>\nB->>A: ok\n```"),
        "A>B: </div> | B>A: ok"
    );
}

#[test]
fn of_mermaids_blocks_the_parallel_ones_are_concurrent_and_no_other() {
    let is_concurrent = |block: &str| {
        let text = format!(
            "sequenceDiagram\n{}\nend",
            block.replace('1', "\nA->>B: x\n").replace('2', "\nB->>A: y")
        );
        let timeline = Timeline::of(diagram_of(&text));
        timeline.diagram().messages().all(|(_, message)| timeline.lamport(message.from) == 1)
    };
    for block in [
        "par1and2",
        "par_over1and2",
        "par_over12",
        "par_over\nloop1end2",
        "rect red\npar_over12\nend",
    ] {
        assert!(is_concurrent(block), "{block}");
    }
    for block in [
        "loop12",
        "opt12",
        "break12",
        "rect red12",
        "alt1else2",
        "critical1option2",
        "par12",
        "par_over\nloop12\nend",
    ] {
        assert!(!is_concurrent(block), "{block}");
    }
    assert_says(notes("sequenceDiagram\npar\nA->>B: x\nB->>A: y\nend"), "has only one branch");
}

#[test]
fn a_hidden_arrow_is_no_message() {
    for arrow in ["A -[hidden]> B", "A -[#red,hidden]-> B: x", "B <-[hidden]- A"] {
        let text = uml(&format!("{arrow}\nB -> C: real"));
        assert_eq!((messages(&text), diagram_of(&text).processes().len()), ("B>C: real".into(), 3));
        assert_says(notes(&text), "Left out");
    }
}

#[test]
fn a_backslash_continues_a_line_of_plantuml() {
    let text = uml("A -> B: first \\\n  then C -> D\\\n  and mo\\\nre\nB \\\n-> A: ok");
    assert_eq!(
        (messages(&text), notes(&text)),
        ("A>B: first then C -> D and more | B>A: ok".into(), String::new())
    );
    assert_eq!(messages("sequenceDiagram\nA->>B: c:\\\nB->>A: ok"), "A>B: c:\\ | B>A: ok");
}
