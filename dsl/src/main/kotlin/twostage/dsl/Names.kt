package twostage.dsl

import twostage.figures.Measure
import twostage.results.Result
import twostage.results.Selection
import twostage.results.Signal
import twostage.settings.Key

/** The last rendition; `last - 1` is the one before it. */
public const val last: Int = Selection.LAST

/** The error of the last rendition, for heatmaps and curves. */
public val finalError: Measure
    get() = Measure.FINAL_ERROR

/** The mean error over the last tenth of the renditions, likewise. */
public val lateError: Measure
    get() = Measure.LATE_ERROR

/** A measure of your own, from a run's errors. */
public fun measureOf(name: String, value: (Result) -> Number): Measure =
    Measure.of(name) { value(it).toDouble() }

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
