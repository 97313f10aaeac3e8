//! The Order and Cuts tabs, and the wall clocks' layer.

use proptest::prelude::*;

use super::user::User;
use crate::clocks::Clock;
use crate::diagram::{Diagram, Edit};
use crate::document::examples::Example;
use crate::document::{Document, Opened};
use crate::editor::features::cuts::Grip;
use crate::editor::{Command, Selection, Tab};
use crate::order::{Count, Cut};
use crate::protocols::{ProtocolRun, Setup};
use crate::tests::driver::Driver;
use crate::tests::order::grid;
use crate::tests::support::*;

fn example(slug: &str) -> Opened {
    Example::named(slug).unwrap().open().unwrap()
}

fn in_tab(tab: Tab, mut user: User) -> User {
    user.editor.open_tab(tab);
    user
}

fn left_to_right(editor: &Driver) -> String {
    let diagram = editor.diagram();
    diagram.events_by_time().iter().map(|&event| &**diagram.name(event)).collect()
}

fn counts(editor: &Driver) -> Vec<usize> {
    editor.cut().cut.counts().to_vec()
}

fn exactly(digits: &str) -> Option<Count> {
    Some(Count::Exactly(digits.into()))
}

fn drag_grip(editor: &mut Driver, grip: Grip, x: f64) {
    editor.hold_cut(0.0);
    editor.drag_cut(grip, x);
    editor.release_cut(true);
}

#[test]
fn stepping_lays_out_each_order_and_changes_no_clock() {
    let mut user = in_tab(Tab::Order, User::opening(example("partial-order")));
    let clocks = |user: &User| ["A", "B", "C"].map(|name| user.times(name));
    let (before, document) = (clocks(&user), user.editor.document().clone());
    assert_eq!(user.editor.count(), exactly("3"));
    for (is_forward, order, has_next) in
        [(true, "ACB", true), (true, "BAC", false), (true, "BAC", false), (false, "ACB", true)]
    {
        user.editor.step_order(is_forward);
        assert_eq!(
            (&*left_to_right(&user.editor), user.editor.has_next_order()),
            (order, has_next)
        );
        assert_eq!(clocks(&user), before);
        assert!(user.editor.view.viewport().shows_whole_span());
    }
    user.editor.open_tab(Tab::Compare);
    assert_eq!(left_to_right(&user.editor), "ABC");
    assert_eq!(*user.editor.document(), document);
}

#[test]
fn an_edit_or_folding_ends_the_layout() {
    let endings: [fn(&mut Driver); 2] =
        [|editor| editor.command(Command::AddProcess), |editor| editor.set_folded(true)];
    for end in endings {
        let mut user = in_tab(Tab::Order, User::opening(example("partial-order")));
        user.editor.step_order(true);
        assert!(user.editor.laid_order().is_some());
        end(&mut user.editor);
        assert!(user.editor.laid_order().is_none());
    }
}

#[test]
fn a_large_count_goes_on_only_while_its_tab_is_open() {
    let mut user = in_tab(Tab::Cuts, User::with(grid(&[60, 60], &[])));
    assert_eq!(user.editor.count(), None);
    user.editor.open_tab(Tab::Compare);
    assert!((0..100).all(|_| !user.editor.count_on()));
    user.editor.open_tab(Tab::Cuts);
    assert_eq!(user.editor.count(), None);
    while user.editor.count_on() {}
    assert_eq!(user.editor.count(), exactly("3721"));
}

#[test]
fn the_counts_follow_edits_and_undo() {
    let mut user = in_tab(Tab::Cuts, User::opening(example("partial-order")));
    assert_eq!(user.editor.count(), exactly("6"));
    user.editor.edit(&Edit::RemoveEvent(id(user.editor.diagram(), "C")));
    assert_eq!(user.editor.count(), exactly("4"));
    user.commands(&[Command::Undo]);
    assert_eq!(user.editor.count(), exactly("6"));
}

#[test]
fn the_first_cut_is_in_view_and_has_a_message_in_transit() {
    let run = ProtocolRun::of(Setup::default_for("lamport-mutex").unwrap()).unwrap();
    let of_run = Opened { document: Document::of_run(run), ..Opened::default() };
    for opened in [example("three-processes"), example("lattice"), of_run] {
        let editor = in_tab(Tab::Cuts, User::opening(opened)).editor;
        let crossings = &editor.cut().crossings;
        assert!(crossings.is_consistent() && !crossings.in_transit.is_empty());
        assert!(editor.cut_grips().iter().all(|grip| !grip.is_away));
    }
}

#[test]
fn a_dragged_grip_is_judged_at_once_and_can_be_mended_either_way() {
    for (is_later, mended) in [(false, [4, 2]), (true, [5, 3])] {
        let mut user = in_tab(Tab::Cuts, User::opening(example("lattice")));
        let [top, bottom] = ["e1_5", "e2_2"].map(|name| user.at(name).x + 5.0);
        drag_grip(&mut user.editor, Grip::Row(0), top);
        drag_grip(&mut user.editor, Grip::Row(1), bottom);
        assert_eq!(counts(&user.editor), [5, 2]);
        assert!(!user.editor.cut_line(user.editor.view.viewport()).unwrap().1);
        user.editor.go_to_consistent_cut(is_later);
        assert_eq!(counts(&user.editor), mended);
    }
}

#[test]
fn a_cancelled_drag_puts_the_cut_back() {
    let mut editor = in_tab(Tab::Cuts, User::opening(example("lattice"))).editor;
    let before = counts(&editor);
    editor.hold_cut(0.0);
    editor.drag_cut(Grip::Whole, 0.0);
    assert_eq!(counts(&editor), [0, 0]);
    editor.release_cut(false);
    editor.drag_cut(Grip::Whole, 0.0);
    assert_eq!(counts(&editor), before);
}

#[test]
fn the_cut_stays_between_the_same_events_through_edits_and_folding() {
    let diagram = sketch(&["P1: a b c d e", "P2: f g"], "e>g");
    let mut editor = in_tab(Tab::Cuts, User::with(diagram.clone())).editor;
    editor.set_cut(&Cut::from_counts(vec![3, 1]));
    editor.edit(&Edit::RemoveEvent(id(&diagram, "a")));
    editor.edit(&Edit::MoveProcess { process: diagram.processes()[0], row: 1 });
    assert_eq!(counts(&editor), [1, 2]);
    editor.set_folded(true);
    editor.set_hidden(&"P2".into(), true);
    assert_eq!(counts(&editor), [1, 2]);
    assert_eq!(editor.cut_grips().len(), 1);
    drag_grip(&mut editor, Grip::Row(1), 5000.0);
    editor.set_folded(false);
    assert_eq!(counts(&editor), [1, 4]);
}

#[test]
fn the_arrow_keys_walk_the_lattice() {
    let mut editor = in_tab(Tab::Cuts, User::opening(example("lattice"))).editor;
    editor.set_cut(&Cut::default());
    for (across, down, reached) in [(0, -1, [0, 0]), (0, 1, [1, 0]), (1, 0, [0, 1]), (0, 1, [1, 1])]
    {
        editor.walk_lattice(across, down);
        assert_eq!(counts(&editor), reached);
    }
}

#[test]
fn the_wall_layer_comes_on_with_a_wall_clock_and_stays_off_once_switched_off() {
    let mut editor = User::opening(example("wall-clocks")).editor;
    assert!(editor.layers()[Clock::Wall]);
    editor.show_clock(Clock::Wall, false);
    editor.command(Command::AddProcess);
    assert!(!editor.layers()[Clock::Wall]);
    assert_eq!(editor.backwards_messages().len(), 1);
    editor.set_wall_clock(editor.diagram().processes()[0], &|wall| wall.offset_ms = 100);
    assert!(editor.layers()[Clock::Wall] && editor.backwards_messages().is_empty());
    editor.open(example("lattice"));
    assert!(!editor.layers()[Clock::Wall]);
}

/// Whether the line has exactly the cut's events to its left.
fn line_agrees(editor: &Driver, diagram: &Diagram) -> bool {
    let frame = editor.bare_frame(editor.shown());
    editor.cut_grips().iter().filter(|grip| !grip.is_away).all(|grip| {
        let line = diagram.events_on(diagram.processes()[grip.row]);
        line.iter().all(|&id| (frame.x(id) < grip.at.x) == editor.cut().cut.contains(diagram, id))
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_cut_is_kept_as_set_and_drawn_between_the_right_events(
        diagram in drawings(30), wanted in prop::collection::vec(0..6_usize, 5), is_folded: bool,
    ) {
        let mut editor = in_tab(Tab::Cuts, User::with(diagram.clone())).editor;
        editor.set_folded(is_folded);
        let cut = Cut::from_counts(wanted).fitted(&diagram);
        editor.set_cut(&cut);
        prop_assert_eq!(&editor.cut().cut, &cut);
        prop_assert!(line_agrees(&editor, editor.diagram()));
        for row in 0..cut.counts().len() {
            editor.step_cut(Grip::Row(row), 1);
            prop_assert_eq!(&editor.cut().cut, &cut.with_count(&diagram, row, cut.counts()[row] + 1));
            editor.set_cut(&cut);
        }
    }

    #[test]
    fn a_straight_cut_steps_from_the_empty_cut_to_the_full_one_and_back(diagram in drawings(30)) {
        let mut editor = in_tab(Tab::Cuts, User::with(diagram.clone())).editor;
        editor.step_cut(Grip::Whole, isize::MIN);
        prop_assert_eq!(editor.cut().cut.size(), 0);
        for (by, end) in [(1, diagram.events_by_time().len()), (-1, 0)] {
            while editor.cut().cut.size() != end {
                let size = editor.cut().cut.size();
                editor.step_cut(Grip::Whole, by);
                prop_assert_eq!(editor.cut().cut.size().cmp(&size) as isize, by);
                prop_assert!(editor.cut().crossings.is_consistent());
            }
        }
    }

    #[test]
    fn the_list_finds_the_selected_event_and_the_first_tie(diagram in drawings(30)) {
        let mut editor = in_tab(Tab::Order, User::with(diagram)).editor;
        let ranking = editor.ranking();
        for (place, &event) in ranking.events().iter().enumerate() {
            editor.select(Selection::Event(event));
            prop_assert_eq!(editor.selected_place(), Some(place));
        }
        let times: Vec<u64> = ranking.events().iter().map(|&id| editor.shown().lamport(id)).collect();
        prop_assert_eq!(ranking.first_tie(), (1..times.len()).find(|&at| times[at - 1] == times[at]));
    }
}
