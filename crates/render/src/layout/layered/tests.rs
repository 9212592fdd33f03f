use super::lay_out;
use crate::Direction;
use crate::layout::{Body, Link, Problem};
use crate::scene::{Point, Rect, size};

fn random_problem(seed: u64) -> Problem {
    let mut state = seed;
    let mut below = |bound: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let (count, clusters, round, widest) =
        (1 + below(12), below(4), below(2) == 0, 1 + below(3) * 30);
    let bodies = Vec::from_iter((0..count).map(|index| Body {
        size: size(30.0 + below(widest) as f64, 30.0 + below(widest) as f64),
        round,
        start: index == 0,
        cluster: Some(below(clusters + 1)).filter(|&cluster| cluster < clusters),
    }));
    let mut links: Vec<Link> = Vec::new();
    for _ in 0..2 * count {
        let (from, to) = (below(count), below(count));
        if !links.iter().any(|link| (link.from, link.to) == (from, to)) {
            let label = size(8.0 + below(widest + 8) as f64, 14.0);
            links.push(Link { from, to, label, loose: below(5) == 0 });
        }
    }
    let direction = [Direction::Right, Direction::Down, Direction::Up][below(3)];
    Problem { direction, bodies, links, titles: vec![size(50.0, 14.0); clusters] }
}

fn overlap(one: Rect, other: Rect) -> bool {
    one.min.x.max(other.min.x) < one.max.x.min(other.max.x)
        && one.min.y.max(other.min.y) < one.max.y.min(other.max.y)
}

#[test]
fn nothing_overlaps_and_arrows_join_their_nodes() {
    for seed in 0..400 {
        let problem = random_problem(seed);
        let layout = lay_out(&problem).unwrap();
        let node = |index: usize| Rect::around(layout.centers[index], problem.bodies[index].size);
        let routes = || problem.links.iter().zip(&layout.routes);
        let labels =
            routes().map(|(link, route)| Rect::around(route.label, link.label).grown(-1.0));
        let all = Vec::from_iter((0..problem.bodies.len()).map(node).chain(labels));
        for (index, &one) in all.iter().enumerate() {
            assert!(all[..index].iter().all(|&other| !overlap(one, other)), "seed {seed}");
        }
        let touches = |at: Point, index| overlap(Rect::around(at, size(1.0, 1.0)), node(index));
        for (link, route) in routes() {
            assert!(route.curve.iter().all(|at| (at.x + at.y).is_finite()), "seed {seed}");
            assert!(
                touches(route.curve[0], link.from) && touches(route.tip, link.to),
                "seed {seed}"
            );
        }
        for (cluster, frame) in layout.frames.iter().enumerate() {
            for (index, body) in problem.bodies.iter().enumerate() {
                let inside = frame.is_some_and(|frame| overlap(frame, node(index)));
                assert_eq!(inside, body.cluster == Some(cluster), "seed {seed}");
            }
        }
    }
}
