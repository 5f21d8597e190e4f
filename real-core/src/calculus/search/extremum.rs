//! Finds an extremum. A minimum is sought as the maximum of the negated curve. The piece with the
//! highest upper bound is halved, until that bound is close to a value that the curve takes.

use std::cmp::Ordering::{self, Greater, Less};
use std::collections::BinaryHeap;

use super::piece::{Piece, PieceEnd, is_below};
use super::ranked::Ranked;
use super::survey::Survey;
use super::{Bracket, Point, Root, Searched, Subject};
use crate::ball::{Ball, Mag, Precision};
use crate::error::Result;
use crate::graph::Peak;

/// How narrow an extremum's enclosure has to be.
#[derive(Clone, Copy)]
pub(in crate::calculus) enum Tolerance {
    /// As the subject's precision allows.
    Precision,
    /// It needs only this many bits.
    Bits(i64),
    /// Any finite bound will do.
    Finite,
}

pub(in crate::calculus) struct Summit {
    /// It holds the least upper bound of the curve's values or sizes, or the greatest lower one.
    pub ball: Ball,
    /// Exact points of which one is proved to have that value, if there are such.
    pub points: Option<Vec<Point>>,
}

/// An exact number, or none for +∞, which comes last.
struct Height(Option<Ball>);

impl Ord for Height {
    fn cmp(&self, other: &Height) -> Ordering {
        match (&self.0, &other.0) {
            (Some(x), Some(y)) => x.sub(y, Precision(64)).sign().unwrap_or(Ordering::Equal),
            (x, y) => x.is_none().cmp(&y.is_none()),
        }
    }
}

impl PartialOrd for Height {
    fn partial_cmp(&self, other: &Height) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Height {
    fn eq(&self, other: &Height) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Height {}

/// What is known of a piece's own maximum.
enum Prospect {
    Open(Box<Piece>, Profile),
    /// It is as narrow as it will get, and perhaps it is at an exact point.
    Closed(Option<Point>),
}

/// The way in which the curve's values count as high: `Less` stands for their negations.
type Way = Ordering;

#[derive(Clone, Copy)]
enum Profile {
    /// It is highest at the end with this index.
    Monotonic(Way, usize),
    Concave(Way),
    /// Rounding errors hide whatever it does.
    Level,
    Unknown,
}

struct Climb<'s, 'a> {
    subject: &'s mut Subject<'a>,
    peak: Peak,
    tolerance: Tolerance,
    /// Together they cover the interval, apart from pieces that lie below the floor.
    prospects: BinaryHeap<Ranked<(Height, u64), Prospect>>,
    /// An exact number that the curve is proved to reach.
    floor: Option<Ball>,
    /// The largest size that the curve is seen to have, which sets the tolerance near zero.
    scale: Mag,
}

pub(in crate::calculus) fn summit(
    subject: &mut Subject,
    peak: Peak,
    tolerance: Tolerance,
) -> Searched<Summit> {
    let (prospects, floor, scale) = (BinaryHeap::new(), None, Mag::ZERO);
    let mut climb = Climb { subject, peak, tolerance, prospects, floor, scale };
    for end in climb.subject.ends.clone() {
        let value = climb.subject.coefficient(&end, 0, climb.subject.precision)?;
        climb.reach(&climb.height(value));
    }
    climb.open(Piece::ENTIRE)?;
    let (mut ceiling, mut points) = (None, Some(Vec::new()));
    while let Some(Ranked((Height(height), _), prospect)) = climb.prospects.pop() {
        if climb.floor.iter().zip(&height).any(|(floor, height)| is_below(height, floor)) {
            break;
        }
        let point = match (prospect, &height) {
            (Prospect::Closed(point), _) => point,
            (Prospect::Open(_, profile), Some(height)) if climb.is_settled(profile, height) => None,
            (Prospect::Open(piece, profile), _) => {
                if climb.refine(&piece, profile)? {
                    continue;
                } else if height.is_none() {
                    return climb.subject.stuck(&piece);
                }
                None
            }
        };
        points = points.zip(point).map(|(mut points, point)| {
            points.extend((!points.contains(&point)).then_some(point));
            points
        });
        ceiling = ceiling.max(Some(Height(height)));
    }
    let ball = match (climb.floor, ceiling) {
        (Some(floor), Some(Height(Some(ceiling)))) => floor.hull(&ceiling, climb.subject.precision),
        _ => Ball::unbounded(),
    };
    Ok(Summit { ball: if peak == Peak::Lowest { ball.neg() } else { ball }, points })
}

fn oriented(value: Ball, way: Way) -> Ball {
    if way.is_lt() { value.neg() } else { value }
}

impl Climb<'_, '_> {
    /// What is maximised, where the curve has this value.
    fn height(&self, value: Ball) -> Ball {
        match self.peak {
            Peak::Highest => value,
            Peak::Lowest => value.neg(),
            Peak::Farthest => value.abs(),
        }
    }

    /// Whether a piece is known well enough. A monotonic or concave one may yet give an exact point.
    fn is_settled(&self, profile: Profile, height: &Ball) -> bool {
        let bits = match (profile, self.tolerance) {
            (Profile::Level, _) | (_, Tolerance::Finite) => return true,
            (_, Tolerance::Bits(bits)) => bits,
            (Profile::Unknown, Tolerance::Precision) => self.subject.precision.0 as i64 - 4,
            (_, Tolerance::Precision) => return false,
        };
        self.floor.as_ref().is_some_and(|floor| {
            let size = floor.upper_abs().max(self.scale.mul_2exp(-32));
            height.sub(floor, Precision(64)).upper_abs() <= size.mul_2exp(-bits)
        })
    }

    /// Notes a ball that holds a height of the curve.
    fn reach(&mut self, value: &Ball) {
        if value.is_finite() {
            let [low, _] = value.outer_ends(self.subject.place_precision());
            self.scale = self.scale.max(value.lower_abs());
            if self.floor.as_ref().is_none_or(|floor| is_below(floor, &low)) {
                self.floor = Some(low);
            }
        }
    }

    /// `bound` holds the piece's maximum.
    fn add(&mut self, bound: &Ball, depth: u64, prospect: Prospect) {
        self.reach(bound);
        let high = bound.is_finite().then(|| bound.outer_ends(self.subject.place_precision()));
        self.prospects.push(Ranked((Height(high.map(|[_, high]| high)), depth), prospect));
    }

    fn open(&mut self, piece: Piece) -> Result<()> {
        let survey = self.subject.survey(&piece)?;
        let range = survey.range(0).unwrap_or_else(Ball::unbounded);
        if let Some(centre) = survey.centre.first().filter(|_| survey.is_centre_inside) {
            self.reach(&self.height(centre.clone()));
        }
        let way = match self.peak {
            Peak::Highest => Some(Greater),
            Peak::Lowest => Some(Less),
            Peak::Farthest => survey.sign(0),
        };
        let profile = profile(&survey, &range, way);
        self.add(&self.height(range), piece.depth, Prospect::Open(Box::new(piece), profile));
        Ok(())
    }

    /// Puts something better in a piece's place, and returns whether it could.
    fn refine(&mut self, piece: &Piece, profile: Profile) -> Result<bool> {
        let top = match profile {
            Profile::Monotonic(way, end) => Some(self.at_end(&piece.ends[end], way)?),
            Profile::Concave(way) => self.top_of_arch(piece, way)?,
            Profile::Level | Profile::Unknown => None,
        };
        if let Some((value, point)) = top.filter(|(value, _)| value.is_finite()) {
            self.add(&value, piece.depth, Prospect::Closed(point));
            return Ok(true);
        }
        let Some(halves) = self.subject.halves(piece) else { return Ok(false) };
        halves.into_iter().try_for_each(|half| self.open(half))?;
        Ok(true)
    }

    fn at(&mut self, x: &Ball, k: usize, way: Way) -> Result<Ball> {
        Ok(oriented(self.subject.coefficient(x, k, self.subject.precision)?, way))
    }

    fn at_end(&mut self, end: &PieceEnd, way: Way) -> Result<(Ball, Option<Point>)> {
        Ok((self.at(&self.subject.ball(end).clone(), 0, way)?, end.point()))
    }

    /// The maximum of a piece whose second derivative is negative.
    fn top_of_arch(&mut self, piece: &Piece, way: Way) -> Result<Option<(Ball, Option<Point>)>> {
        for (end, inward) in piece.ends.iter().zip([Greater, Less]) {
            let slope = self.at(&self.subject.ball(end).clone(), 1, way)?;
            match slope.sign() {
                Some(sign) if sign == inward => {}
                Some(_) => return self.at_end(end, way).map(Some),
                // A concave curve lies below its tangent.
                None => {
                    let (value, mut point) = self.at_end(end, way)?;
                    if let Some(own) = point.take() {
                        point = self.subject.is_zero_at(&own, 1)?.then_some(own);
                    }
                    let width = self.subject.span(piece).radius().mul_2exp(1);
                    return Ok(Some((value.widened(slope.upper_abs() * width), point)));
                }
            }
        }
        let (x, point) =
            match Bracket::new(piece.clone(), 1, way.reverse()).settled(self.subject)? {
                Root::Within(mut bracket) => (bracket.narrowed(self.subject)?, None),
                Root::Among(x) => (x, None),
                Root::Exactly(point) => (self.subject.ball_of(&point), Some(point)),
            };
        // The top is in x, so by the mean value theorem it is this close to the value at x's middle.
        let rise = self.at(&x, 1, way)?.upper_abs() * x.radius();
        Ok(Some((self.at(&x.midpoint(), 0, way)?.widened(rise), point)))
    }
}

/// `way` is none if sizes are wanted and the curve may change its sign.
fn profile(survey: &Survey, range: &Ball, way: Option<Way>) -> Profile {
    let noise = survey.centre.first().map_or(Mag::ZERO, Ball::radius);
    match (way, survey.sign(1)) {
        (Some(way), Some(sign)) => Profile::Monotonic(way, usize::from(sign == way)),
        (Some(way), None) if survey.sign(2) == Some(way.reverse()) => Profile::Concave(way),
        _ if range.is_finite() && range.radius() <= noise.mul_2exp(2) => Profile::Level,
        _ => Profile::Unknown,
    }
}
