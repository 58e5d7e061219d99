package twostage.dsl

import twostage.figures.Data
import twostage.figures.Pitch
import twostage.fit.Comparison
import twostage.fit.CurveFit
import twostage.fit.MeasuredCurve
import twostage.learners.Learner
import twostage.measures.Measure
import twostage.pitch.PitchLog
import twostage.score.Scoring
import twostage.settings.Experiment
import twostage.settings.Runs
import twostage.settings.Sweep

/** A row per run: the settings that the sweep varies, the seed, and the [measures]. */
public fun table(sweep: Sweep, vararg measures: Measure): Data = Data.table(sweep, *measures)

/** A row for each bird and syllable of a log, with [measures] of pitch. */
public fun table(log: PitchLog, vararg measures: Measure): Data = Data.table(log, *measures)

/** A row for each number of one recording, written as for `--record`: `"weights:start,last"`. */
public fun recorded(runs: Runs, what: String): Data = Data.recorded(runs, what)

/** A row for renditions 0, [every], 2·[every], …, with the [measure] made for each. */
public fun byRendition(runs: Runs, every: Int = 1, measure: (Int) -> Measure): Data =
    Data.byRendition(runs, every, measure)

/** Along the column [over], the row with the lowest [value]. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER") // For the names of its arguments.
public fun Data.lowest(value: Any, over: Any): Data = lowest(value, over)

/** Along the column [over], the row with the highest [value]. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER") // For the names of its arguments.
public fun Data.highest(value: Any, over: Any): Data = highest(value, over)

/** With one more column, computed [from] another. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER") // For the names of its arguments.
public fun Data.derive(name: String, from: Any, formula: (Double) -> Double): Data =
    derive(name, from, java.util.function.DoubleUnaryOperator(formula))

/** The pitch of one model bird or of a sweep's birds, for the panels of pitch. */
public fun pitch(birds: Runs): Pitch = Pitch.of(birds)

/** The same for a log. */
public fun pitch(log: PitchLog): Pitch = Pitch.of(log)

/** A fit of an experiment to a log's daily means. Name what it may change with `vary`. */
public fun fitCurve(base: Experiment, log: PitchLog): CurveFit =
    fitCurve(base, MeasuredCurve.of(log))

/** The same for any measured curve. */
public fun fitCurve(base: Experiment, curve: MeasuredCurve): CurveFit = CurveFit.of(base, curve)

/** Which of a scoring's models better predicts benchmarks that were left out of its fit. */
public fun compare(scoring: Scoring): Comparison = Comparison.of(scoring)

/** The same for named fits to one curve. */
public fun compare(first: Pair<String, CurveFit>, vararg more: Pair<String, CurveFit>): Comparison =
    more.fold(Comparison.of(first.first, first.second)) { all, (name, fit) -> all.and(name, fit) }

/** How far apart two models' birds are under each protocol, and how many birds a lab needs. */
public fun separation(a: Experiment, b: Experiment, protocols: Sweep, measure: Measure): Data =
    Data.separation(a, b, protocols, measure)

/** The same for two learners with their defaults. */
public fun separation(a: Learner, b: Learner, protocols: Sweep, measure: Measure): Data =
    Data.separation(a, b, protocols, measure)

/** A log's daily means, as a curve to fit. */
public fun measuredCurve(log: PitchLog): MeasuredCurve = MeasuredCurve.of(log)
