package twostage.dsl

import twostage.fit.Fit
import twostage.fit.Parameter
import twostage.settings.Key
import twostage.spikes.SpikeStatistics
import twostage.spikes.SpikeTrain

/** The recordings of a fit, and the settings that it may move. */
@ExperimentDsl
public class FitScope internal constructor(internal var fit: Fit) {
    /** The search's budget. */
    public var evaluations: Int
        get() = fit.evaluations()
        set(count) {
            fit = fit.evaluations(count)
        }

    /** Adds a recording, whose trains are pooled. */
    public fun recording(name: String, trains: List<SpikeTrain>): Unit =
        recording(name, SpikeStatistics.of(trains))

    /** Adds a recording by its statistics. */
    public fun recording(name: String, statistics: SpikeStatistics) {
        fit = fit.recording(name, statistics)
    }

    /** Fits a setting once for all recordings, or for the one named [only]. */
    public fun <T : Any> vary(key: Key<T>, from: T, to: T, only: String = "") {
        fit = fit.with(Parameter.of(key, only, from, to))
    }

    /** Fits a plain number likewise. */
    public fun vary(key: Key<out Number>, from: Number, to: Number, only: String = "") {
        fit = fit.with(Parameter.of(key, only, from, to))
    }
}
