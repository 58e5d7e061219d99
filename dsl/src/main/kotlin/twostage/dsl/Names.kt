package twostage.dsl

import twostage.measures.Measure
import twostage.pitch.PitchLog
import twostage.pitch.Track
import twostage.results.Result
import twostage.results.Selection
import twostage.results.Signal
import twostage.settings.Key
import twostage.spikes.Statistic
import twostage.theory.Theory

/** The last rendition; `last - 1` is the one before it. */
public const val last: Int = Selection.LAST

/** The error of the last rendition, for heatmaps and curves. */
public val finalError: Measure
    get() = Measure.FINAL_ERROR

/** The mean error over the last tenth of the renditions, likewise. */
public val lateError: Measure
    get() = Measure.LATE_ERROR

/** The last rendition's error by the theory. Nothing is simulated for it. */
public val predictedFinalError: Measure
    get() = Measure.PREDICTED_FINAL_ERROR

/** The late error, likewise. */
public val predictedLateError: Measure
    get() = Measure.PREDICTED_LATE_ERROR

/** The tutor's τ, in ms, that leaves the least final error by the theory. */
public val bestTutor: Measure
    get() = Measure.BEST_TUTOR

/** A measure of your own from the theory. */
public fun predicted(name: String, value: (Theory) -> Number): Measure =
    Measure.predicted(name) { value(it).toDouble() }

/** How far the window mean moved [over] a phase. */
public fun windowChange(over: String): Measure = Measure.windowChange(over)

/** The window mean's variability [over] a phase. */
public fun windowSd(over: String): Measure = Measure.windowSd(over)

/**
 * The mean pitch of some days, in cents from the baseline. Like the next three, it also works on a
 * log.
 */
public fun meanPitch(days: IntRange): Measure = Measure.meanPitch(days.first, days.last)

/** The standard deviation of pitch within a day, as the mean of some days. */
public fun pitchSd(days: IntRange): Measure = Measure.pitchSd(days.first, days.last)

/** The slope of pitch over some days, in cents a day. */
public fun pitchSlope(days: IntRange): Measure = Measure.pitchSlope(days.first, days.last)

/** How far pitch moves from morning to evening, as the mean of some days. */
public fun dayChange(days: IntRange): Measure = Measure.dayChange(days.first, days.last)

/** How far it moves in the nights that follow those days. */
public fun nightChange(days: IntRange): Measure = Measure.nightChange(days.first, days.last)

/** How like its target a rendition is: their correlation. */
public fun similarity(rendition: Int): Measure = Measure.similarity(rendition)

/** A measure of your own, of one bird's renditions. */
public fun pitchMeasure(name: String, value: (Track) -> Number): Measure =
    Measure.ofPitch(name) { value(it).toDouble() }

/** A measure of your own, from a run's errors. */
public fun measureOf(name: String, value: (Result) -> Number): Measure =
    Measure.of(name) { value(it).toDouble() }

/** The same from more, which [records] names as for `--record`: `"spikes:last"`. */
public fun measureOf(name: String, records: String, value: (Result) -> Number): Measure =
    Measure.of(name, records) { value(it).toDouble() }

/** One of the students' spike statistics, pooled over some [renditions]. */
public fun spikeStatistic(statistic: Statistic, renditions: Iterable<Int> = listOf(last)): Measure =
    Measure.spikeStatistic(statistic, *renditions.listed("renditions").toIntArray())

/** The same in one [rendition]. */
public fun spikeStatistic(statistic: Statistic, rendition: Int): Measure =
    Measure.spikeStatistic(statistic, rendition)

/**
 * The renditions before the error first is at most [error]; infinity, drawn as "never", if it never
 * is.
 */
public fun renditionsTo(error: Number): Measure = Measure.renditionsTo(error.toDouble())

/** The spikes per second of program in a [rendition], as the mean of some [students] or of all. */
public fun firingRate(rendition: Int = last, students: Iterable<Int> = emptyList()): Measure =
    Measure.firingRate(rendition, *students.listed("students").toIntArray())

/** How alike the students fire in some [renditions], as a correlation. */
public fun stereotypy(renditions: Iterable<Int>): Measure =
    Measure.stereotypy(*renditions.listed("renditions").toIntArray())

/** A run's value of a measure. */
public operator fun Result.get(measure: Measure): Double = measure.at(this)

/** A measure of pitch, as the mean over a log's birds. */
public operator fun PitchLog.get(measure: Measure): Double = measure.at(this).average()

/** What a raster can show. */
public val studentSpikes: Signal
    get() = Signal.STUDENT_SPIKES

/** See [studentSpikes]. */
public val tutorSpikes: Signal
    get() = Signal.TUTOR_SPIKES

/** See [studentSpikes]. */
public val conductorSpikes: Signal
    get() = Signal.CONDUCTOR_SPIKES

/** The rate model's bursts; see [studentSpikes]. */
public val conductorBursts: Signal
    get() = Signal.CONDUCTOR_RATES

/** The error of rendition 0. */
public val Result.firstError: Double
    get() = firstError()

/** The error of the last rendition. */
public val Result.finalError: Double
    get() = finalError()

/** The mean error over the last tenth of the renditions. */
public val Result.lateError: Double
    get() = lateError()

/** Whether the error exploded, which stopped the run. */
public val Result.diverged: Boolean
    get() = diverged()

/** Whether the final error is above the first. */
public val Result.deteriorated: Boolean
    get() = deteriorated()

/** The error of each rendition. */
public val Result.errors: List<Double>
    get() = errorValues().asList()

/** One of the run's settings, as a number in ms, Hz, mV, pA, MΩ or mM where it has a unit. */
public operator fun Result.get(key: Key<*>): Double = experiment().number(key)

/** The number of items, as in Python. */
public fun len(items: Iterable<*>): Int = items.count()

/** The mean of some numbers. */
public fun mean(numbers: Iterable<Number>): Double = numbers.map { it.toDouble() }.average()
