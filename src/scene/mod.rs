//! Turns a timeline and a viewport into shapes, and a point back into what is drawn there.
//!
//! A [`Frame`] holds the inputs of one picture: the timeline, the [`Viewport`] that maps positions
//! to pixels, the lanes that are shown, and a [`Look`], which says what is selected and which
//! layers are on. [`Scene::of`] turns a frame into a [`Scene`]: plain lists of dots, arrows, bands
//! and labels, in pixels. A scene knows nothing about SVG or the browser, so the page and the image
//! exports draw the same shapes.
//!
//! A scene is built again for every picture, so the work must be in proportion to what is in view,
//! and not to the size of the diagram. If too much is in view to draw each event, the scene is
//! *batched*: events and messages are merged into a few paths. Labels are placed last, because they
//! must avoid the other shapes. A layer whose labels do not fit is left out, and is listed in
//! `Scene::dropped`.
//!
//! Read the files in this order:
//!
//! 1. `geometry` and `viewport`, for the coordinates.
//! 2. `frame`, `look` and `layers`, for the inputs, and `shapes` and `label`, for the output.
//! 3. `dots`, `arrows`, `bands` and `shading`, which each make one kind of shape.
//! 4. `labels`, which places the texts, and `batches`, for a crowded view.
//! 5. `hit`, which finds what is under a pointer.
//!
//! The other files can be read when they are needed. `cut`, `flights`, `error_plot` and `overview`
//! make shapes that are drawn over or beside a scene. `comparison` makes the scenes of two
//! executions. `tidy` and `folds` choose new positions for the events.

mod arrows;
mod bands;
mod batches;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod comparison;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod cut;
mod detours;
mod dots;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod error_plot;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod flights;
mod folds;
mod frame;
pub mod geometry;
mod hit;
mod label;
mod labels;
mod layers;
mod link;
mod look;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod moment;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod overview;
mod shading;
mod shapes;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod spot;
mod tidy;
mod viewport;

pub use detours::detours;
pub use folds::Folds;
pub use frame::{Frame, Lanes};
pub use geometry::{Point, Px, Rect, text_width, within};
pub use hit::Hit;
pub use label::{Label, LabelKind};
pub use labels::MAX_LABELLED;
pub use layers::{Layer, Layers};
pub use look::{ChangedClocks, Look, Marks};
pub use moment::Moment;
pub use shapes::{Arrow, Band, Dot, Lane, Ring, Scene, Tone};
pub use viewport::Viewport;

impl Scene {
    pub fn of(frame: &Frame) -> Self {
        let lanes = frame.lanes_in_view();
        let mut scene = Self {
            is_batched: frame.needs_batching(&lanes),
            shades: shading::cones(frame),
            chain: shading::chain(frame),
            bands: bands::in_view(frame),
            has_counters: frame
                .diagram()
                .events_by_time()
                .first()
                .is_some_and(|&first| frame.counter(first).is_some()),
            lanes,
            ..Self::default()
        };
        scene.dots = if scene.is_batched {
            batches::add_dots(frame, &mut scene);
            dots::picked_out(frame)
        } else {
            dots::in_view(frame, &scene.lanes)
        };
        arrows::add(frame, &mut scene);
        dots::drop_numbers(frame, &mut scene);
        labels::add(frame, &mut scene);
        scene
    }
}
