package twostage.dsl

import twostage.analysis.Landscape
import twostage.analysis.Outputs
import twostage.analysis.PlasticityCurve
import twostage.figures.Claim
import twostage.infer.Inference
import twostage.infer.Observations
import twostage.internal.study.Once
import twostage.measures.Measure
import twostage.results.Estimate
import twostage.results.Recording
import twostage.results.Result
import twostage.results.Signal
import twostage.results.SweepResult
import twostage.score.DeclaredWork
import twostage.score.Scoring
import twostage.settings.Experiment
import twostage.settings.Sweep
import twostage.settings.Time
import twostage.spikes.SpikeStatistics
import twostage.spikes.SpikeTrain
import twostage.spikes.Stereotypy
import twostage.theory.Theory

/** Inside a claim, experiments and sweeps have results. They are run when the claim is tested. */
@ExperimentDsl
public class ClaimScope internal constructor(private val evidence: Claim.Evidence) {
    private val session = evidence.session()

    /** Reports a number with the verdict, and returns it. */
    public fun measure(name: String, value: Number): Double =
        evidence.measure(name, value.toDouble())

    /** Reports the mean of some runs' values, with its 95% interval, and returns the mean. */
    public fun measure(name: String, runs: List<Result>, value: (Result) -> Number): Double =
        report(name, Estimate.of(*runs.map { value(it).toDouble() }.toDoubleArray())).mean

    /** Reports how much higher a value is in [runs] than in the [controls] of the same seeds. */
    public fun difference(
        name: String,
        runs: List<Result>,
        controls: List<Result>,
        value: (Result) -> Number,
    ): Estimate = report(name, Estimate.difference(runs, controls) { value(it).toDouble() })

    private fun report(name: String, estimate: Estimate): Estimate = estimate.also {
        measure(name, it.mean)
        if (!it.high.isNaN()) measure(name + Claim.Verdict.MARGIN, it.high - it.mean)
    }

    /** The runs of one cell of a sweep, one per seed. Positions count from 0. */
    public fun Sweep.cell(vararg position: Int): List<Result> = result.cell(*position)

    /** The same, with what a [measure] needs recorded. */
    public fun Sweep.cell(measure: Measure, vararg position: Int): List<Result> =
        session.results(this, measure.needs).cell(*position)

    /** The numbers within a share of [expected]. One seed scatters by 10 to 20%. */
    public fun about(expected: Number, within: Double = 0.25): ClosedRange<Double> {
        val margin = within * Math.abs(expected.toDouble())
        return expected.toDouble() - margin..expected.toDouble() + margin
    }

    /** The run's errors. */
    public val Experiment.result: Result
        get() = session.result(this, Recording.ERRORS)

    /** The run with more recorded, written as for `--record`: `"tutor_rates:0,last:0-3"`. */
    public fun Experiment.recording(what: String): Result =
        session.result(this, Recording.parse(what))

    /** The error of rendition 0. */
    public val Experiment.firstError: Double
        get() = result.firstError

    /** The error of the last rendition. */
    public val Experiment.finalError: Double
        get() = result.finalError

    /** The mean error over the last tenth of the renditions. */
    public val Experiment.lateError: Double
        get() = result.lateError

    /** The error of each rendition. */
    public val Experiment.errors: List<Double>
        get() = result.errors

    /** The error of one rendition; NaN if the run did not get there. */
    public fun Experiment.errorAt(rendition: Int): Double = result.error(rendition)

    /** The mean error of some renditions. */
    public fun Experiment.errorAt(renditions: IntRange): Double =
        result.meanError(renditions.first, renditions.last)

    /** The error of one rendition over a part of the program. */
    public fun Experiment.errorAt(rendition: Int, from: Time, until: Time): Double =
        Outputs.error(
            session.result(this, Recording.of(Signal.OUTPUT, rendition)),
            rendition,
            from,
            until,
        )

    /** The mean of output − target in the last rendition. */
    public val Experiment.overshoot: Double
        get() = Outputs.overshoot(session.result(this, Recording.of(Signal.OUTPUT)), last)

    /** Synapses per student after each rendition. */
    public val Experiment.synapses: List<Double>
        get() = recording("synapses").synapseValues().asList()

    /** The statistics of the students' spikes in some renditions, pooled. */
    public fun Experiment.spikeStatistics(renditions: Iterable<Int>): SpikeStatistics {
        val spikes = spikes(renditions)
        return SpikeStatistics.of(
            spikes.recorded(Signal.STUDENT_SPIKES).keys.flatMap { SpikeTrain.of(spikes, it) }
        )
    }

    /** How alike the students fire in some renditions, as a correlation. */
    public fun Experiment.stereotypy(renditions: Iterable<Int>): Double =
        spikes(renditions).let {
            Stereotypy.of(it, it.recorded(Signal.STUDENT_SPIKES).keys.toList())
        }

    /** ΔW as a function of the conductor's lead over the tutor, in ms. */
    public fun Experiment.weightChange(
        protocol: PlasticityCurve = PlasticityCurve.BURST
    ): (Number) -> Double {
        val curve = protocol.of(session.adjusted(this))
        return { lag -> curve.applyAsDouble(lag.toDouble()) }
    }

    /** The cosine between the first rendition's weight change and the loss's steepest descent. */
    public val Experiment.gradientAlignment: Double
        get() = Landscape(session.adjusted(this)).alignment()

    /**
     * What `infer` makes of this simulation, from the spikes of some [tutors] in the spiking model.
     */
    public fun Experiment.inference(tutors: Int = 1): Inference =
        Inference.of(Observations.simulated(session, this, tutors))

    /** What the theory says of it. */
    public val Experiment.theory: Theory
        get() = Theory.of(session.adjusted(this))

    /** What a fit, a comparison or a scoring found. */
    public val <R : Any> DeclaredWork<R>.result: R
        get() = Once.result(this, session)

    /**
     * Whether a candidate, or else the first, agrees with the birds of a benchmark. Its score and
     * its numbers are reported.
     */
    public fun Scoring.agreesOn(
        benchmark: String,
        candidate: String = candidates[0].name,
    ): Boolean = evidence.agrees(result.cell(candidate, benchmark))

    /** The sweep's results, by cell or as a table. */
    public val Sweep.result: SweepResult
        get() = session.results(this, Recording.ERRORS)

    /** Every run of the sweep. */
    public val Sweep.runs: List<Result>
        get() = result.results()

    /** In a grid of two settings, the runs whose row and column are the same. */
    public val Sweep.diagonal: List<Result>
        get() = result.diagonal(0)

    /** The runs whose column is some [offsets] beyond their row; negative ones are before it. */
    public fun Sweep.offDiagonal(offsets: Iterable<Int>): List<Result> = result.let {
        offsets.flatMap(it::diagonal)
    }

    private fun Experiment.spikes(renditions: Iterable<Int>): Result =
        session.result(
            this,
            Recording.of(Signal.STUDENT_SPIKES, *renditions.listed("renditions").toIntArray()),
        )
}
