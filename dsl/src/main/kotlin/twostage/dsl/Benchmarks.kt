package twostage.dsl

import twostage.learners.Learner
import twostage.score.Benchmark
import twostage.score.Candidate
import twostage.score.GroupValue
import twostage.score.Protocol
import twostage.score.Scoring
import twostage.settings.Experiment
import twostage.settings.TutorState

/** Eight birds of each learner on the built-in benchmarks; without any, the built-in learners. */
public fun score(vararg learners: Learner): Scoring = Scoring.of(*learners)

/** The same for named experiments, such as circuits. */
public fun score(first: Pair<String, Experiment>, vararg more: Pair<String, Experiment>): Scoring =
    Scoring.of(listOf(first, *more).map { Candidate.of(it.first, it.second) }, emptyList())

/** The model's own experiment, in which a circuit learns its song. */
public val Benchmark.Draft.youth: Protocol
    get() = Protocol.youth()

/** Birds after two days of baseline. */
public val Benchmark.Draft.baseline: Protocol
    get() = Protocol.baseline()

/** The same with the whole song for a syllable. */
public val Benchmark.Draft.underHeadphones: Protocol
    get() = Protocol.underHeadphones()

/** Birds whose pitch was then driven up by three days of noise. */
public val Benchmark.Draft.trained: Protocol
    get() = Protocol.trained()

/** The baseline's variability, in cents. */
public val Benchmark.Draft.baselineSd: GroupValue
    get() = Protocol.BASELINE_SD

/** How far the training has moved pitch, in cents. */
public val Benchmark.Draft.trainedShift: GroupValue
    get() = Protocol.TRAINED_SHIFT

/** Says how a model gives the number for a [condition] and an [x], which may be a range. */
public fun Benchmark.Draft.predict(
    condition: Any = "",
    x: Any = "",
    value: () -> GroupValue,
): Unit = predict(condition.toString(), x.toString(), value())

/** Adds one number from birds, with its standard error. */
public fun Benchmark.Draft.observed(
    condition: Any = "",
    x: Any = "",
    value: Number,
    se: Number,
): Unit = observed(condition.toString(), x.toString(), value.toDouble(), se.toDouble())

/** With more days. The changes hold for these days only. */
public fun Protocol.thenDays(count: Int, changes: Settings.() -> Unit = {}): Protocol =
    days(count) { it.with(changes) }

/** The same for some renditions. */
public fun Protocol.thenRenditions(count: Int, changes: Settings.() -> Unit = {}): Protocol =
    renditions(count) { it.with(changes) }

/** With the three days of noise that `trained` birds have had, under these changes. */
public fun Protocol.thenTraining(changes: Settings.() -> Unit = {}): Protocol = training {
    it.with(changes)
}

/** With settings that hold from the first rendition on, such as a target. */
public fun Protocol.throughout(changes: Settings.() -> Unit): Protocol = with { it.with(changes) }

/** The mean pitch of some days. */
public fun Protocol.mean(days: IntRange): GroupValue = mean(days.first, days.last)

/** The mean pitch of one day. */
public fun Protocol.mean(day: Int): GroupValue = mean(day, day)

/** The mean pitch in the midday tests of some days. */
public fun Protocol.atMidday(state: TutorState, days: IntRange): GroupValue =
    atMidday(state, days.first, days.last)
