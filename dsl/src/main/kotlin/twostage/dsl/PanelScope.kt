package twostage.dsl

import tech.tablesaw.api.Table
import twostage.InputException
import twostage.analysis.PlasticityCurve
import twostage.figures.Data
import twostage.figures.Inset
import twostage.figures.Overlay
import twostage.figures.Panel
import twostage.figures.Panels
import twostage.figures.Pitch
import twostage.fit.Comparison
import twostage.fit.CurveFit
import twostage.measures.Measure
import twostage.pitch.PitchLog
import twostage.results.Selection
import twostage.results.Signal
import twostage.score.Scoring
import twostage.settings.Experiment
import twostage.settings.Runs
import twostage.settings.Sweep
import twostage.spikes.SpikeTrain

/** One panel: call one of the functions for what it shows, and set the rest as needed. */
@ExperimentDsl
public class PanelScope internal constructor() {
    private val options = PanelOptions()
    private var panel: Panel? = null

    /** A title. In any label, `_{…}` is a subscript and `^{…}` a superscript. */
    public var title: String by options.add("", Panel::title)

    /** The label under the x axis. */
    public var xLabel: String? by options.optional(Panel::xLabel)

    /** The label of the y axis or colour bar. */
    public var yLabel: String? by options.optional(Panel::yLabel)

    /** Whether the x axis is logarithmic. */
    public var logX: Boolean? by options.optional(Panel::logX)

    /** Whether the y axis or colour scale is logarithmic. */
    public var logScale: Boolean? by options.optional(Panel::logScale)

    /** The range of the x axis, such as `0..100`. */
    public var xRange: ClosedRange<*>? by options.add(null) { within(it, Panel::xRange) }

    /** The range of the y axis or colour scale, such as `0.5..10.0`. */
    public var range: ClosedRange<*>? by options.add(null) { within(it, Panel::range) }

    /** The colours of the first series, written as `"#0072B2"`. */
    public var colours: List<String> by options.add(emptyList()) { colours(*it.toTypedArray()) }

    /**
     * The error of each rendition: a curve for each cell of a sweep, and over seeds their mean and
     * a band of their range.
     */
    public fun learningCurve(runs: Runs, inset: Inset? = null): Unit =
        learningCurve("" to runs, inset = inset)

    /** Named curves, with an inset of the first one's output. */
    public fun learningCurve(vararg curves: Pair<String, Runs>, inset: Inset? = null): Unit =
        show(Panels.learningCurves(named(curves), inset))

    /** The inset of a learning curve: one channel's output in some renditions. */
    public fun output(channel: Int = 0, renditions: Iterable<Int> = listOf(last)): Inset =
        Inset(channel, renditions.listed("renditions"))

    /**
     * The window mean of each rendition, with phases marked, probes as points and seeds as a band.
     */
    public fun windowCurve(runs: Runs): Unit = show(Panels.windowCurve(runs))

    /** The same for named curves. */
    public fun windowCurve(vararg curves: Pair<String, Runs>): Unit =
        show(Panels.windowCurves(named(curves)))

    /**
     * A two-stage learner's pitch, split into its tutor's bias and what its student has taken over.
     * Seeds are a band.
     */
    public fun pitchSplit(runs: Runs): Unit = show(Panels.pitchSplit(runs))

    /** The window means at the end of a phase beside those just before it, with seeds pooled. */
    public fun windowDistribution(runs: Runs, phase: String): Unit =
        show(Panels.windowDistribution(runs, phase))

    /**
     * Lays two columns of a file over the panel, changed as in `{ errors("se").xScale(8000, 100)
     * }`.
     */
    public fun overlay(
        file: java.nio.file.Path,
        x: String,
        y: String,
        changes: Overlay.() -> Overlay = { this },
    ): Unit = overlay(Overlay.read(file, x, y).changes())

    /** The same from a table. */
    public fun overlay(
        table: Table,
        x: String,
        y: String,
        changes: Overlay.() -> Overlay = { this },
    ): Unit = overlay(Overlay.of(table, x, y).changes())

    private fun overlay(points: Overlay) {
        options.add(points, Panel::overlay)
    }

    /** One channel's output in some renditions, against its target. */
    public fun output(
        experiment: Experiment,
        channel: Int = 0,
        renditions: Iterable<Int> = listOf(last),
    ): Unit =
        show(Panels.output(experiment, channel, *renditions.listed("renditions").toIntArray()))

    /** Synapses per student after each rendition of the spiking model. */
    public fun synapses(experiment: Experiment): Unit = show(Panels.synapses(experiment))

    /**
     * A measure over a sweep of two settings: the first up the side, the second along the bottom.
     */
    public fun heatmap(
        sweep: Sweep,
        measure: Measure = finalError,
        logScale: Boolean = false,
        range: ClosedRange<*>? = null,
    ): Unit = show(Panels.heatmap(sweep, measure).logScale(logScale).within(range, Panel::range))

    /** A small learning curve for each cell of such a sweep, shaded if it deteriorated. */
    public fun grid(sweep: Sweep): Unit = show(Panels.grid(sweep))

    /** A measure against a sweep's first setting, with a line for each value of a second. */
    public fun curve(sweep: Sweep, measure: Measure = finalError): Unit =
        show(Panels.curve(sweep, measure))

    /**
     * A point per seed, the mean with its 95% interval, and each cell's difference from the first.
     */
    public fun compare(sweep: Sweep, measure: Measure = finalError): Unit =
        show(Panels.compare(sweep, measure))

    /**
     * The rate model's conductors, first tutor, first student and first channel in one rendition.
     */
    public fun traces(experiment: Experiment, rendition: Int = last): Unit =
        show(Panels.traces(experiment, rendition))

    /** When some neurons, or all, are active in some renditions. */
    public fun raster(
        experiment: Experiment,
        signal: Signal = studentSpikes,
        neurons: Iterable<Int> = emptyList(),
        renditions: Iterable<Int> = listOf(last),
    ): Unit =
        show(
            Panels.raster(
                experiment,
                signal,
                Selection(0, renditions.listed("renditions"), neurons.listed("neurons")),
            )
        )

    /** The six spike statistics of named spiking models, beside recordings if there are any. */
    public fun violins(
        vararg models: Pair<String, Experiment>,
        beside: List<SpikeTrain> = emptyList(),
    ): Unit = show(Panels.violins(named(models), beside))

    /** ΔW against the lag between conductor and tutor. */
    public fun plasticityCurve(
        rule: Experiment,
        protocol: PlasticityCurve = PlasticityCurve.BURST,
    ): Unit = plasticityCurve("" to rule, protocol = protocol)

    /** The same for named rules. */
    public fun plasticityCurve(
        vararg rules: Pair<String, Experiment>,
        protocol: PlasticityCurve = PlasticityCurve.BURST,
    ): Unit = show(Panels.plasticityCurves(named(rules), protocol))

    /** The loss over the weights from two conductors to student 0, with the path of learning. */
    public fun lossSurface(experiment: Experiment, first: Int = 0, second: Int = 1): Unit =
        show(Panels.lossSurface(experiment, first, second))

    /** The error that the theory predicts, as a dashed line to lay over a learning curve. */
    public fun predictedCurve(runs: Runs): Unit = show(Panels.predictedCurve(runs))

    /** The eigenvalues of the rendition map, with the circle beyond which they grow. */
    public fun modes(runs: Runs): Unit = show(Panels.modes(runs))

    /** The factor by which a rendition multiplies each frequency of the error. */
    public fun response(runs: Runs): Unit = show(Panels.response(runs))

    /** The most that any pattern of the weights can grow, against the number of renditions. */
    public fun growth(runs: Runs): Unit = show(Panels.growth(runs))

    /** The pitch of models and logs against the day. */
    public fun pitchCurve(vararg pitches: Pitch): Unit = show(Panels.pitchCurve(*pitches))

    /** The share of renditions in which noise played, against the day. */
    public fun hitShare(vararg pitches: Pitch): Unit = show(Panels.hitShare(*pitches))

    /** How pitch is correlated with that up to [lags] renditions later. */
    public fun autocorrelation(vararg pitches: Pitch, lags: Int = 50): Unit =
        show(Panels.autocorrelation(lags, *pitches))

    /** The distributions of some pitches. */
    public fun pitchHistogram(vararg pitches: Pitch): Unit = show(Panels.pitchHistogram(*pitches))

    /** Every rendition of a log against its time, with hits and outliers marked. */
    public fun pitchDots(log: PitchLog): Unit = show(Panels.pitchDots(log))

    /** Pitch in the course of a day, less each day's mean. */
    public fun timeOfDay(vararg pitches: Pitch): Unit = show(Panels.timeOfDay(*pitches))

    /** Each day's change of pitch from morning to evening, and that of the night after it. */
    public fun dayAndNight(vararg pitches: Pitch): Unit = show(Panels.dayAndNight(*pitches))

    /** A measured curve with the model that was fitted to it. */
    public fun fittedCurve(fit: CurveFit): Unit = show(Panels.fittedCurve(fit))

    /** Each model's scores on the data that were left out of its fit, and their differences. */
    public fun comparison(models: Comparison): Unit = show(Panels.comparison(models))

    /** Each candidate's verdict on each benchmark. */
    public fun scoreboard(scoring: Scoring): Unit = show(Panels.scoreboard(scoring))

    /** One benchmark's numbers from birds, with each candidate's beside them. */
    public fun benchmarkCurves(scoring: Scoring, benchmark: String): Unit =
        show(Panels.benchmarkCurves(scoring, benchmark))

    /** A sketch of conductor, student, tutor and output. */
    public fun circuit(): Unit = show(Panels.circuit())

    /** Columns of any table as lines against column [x]. */
    public fun lines(table: Table, x: String, vararg ys: String): Unit =
        show(Panels.lines(table, x, *ys))

    /** The same, as points. */
    public fun points(table: Table, x: String, vararg ys: String): Unit =
        show(Panels.points(table, x, *ys))

    /**
     * One column against another: a line for each combination of the rest, with seeds as a band.
     */
    public fun lines(data: Data, x: Any, y: Any): Unit = show(Panels.lines(data, x, y))

    /** The same, with a point for each row. */
    public fun points(data: Data, x: Any, y: Any): Unit = show(Panels.points(data, x, y))

    /** The same, as a dashed line to compare others with. */
    public fun reference(data: Data, x: Any, y: Any): Unit = show(Panels.reference(data, x, y))

    /** A column as colours over two others. */
    public fun image(data: Data, x: Any, y: Any, value: Any): Unit =
        show(Panels.image(data, x, y, value))

    /** The distribution of a column, apart for each value of another. */
    public fun histogram(data: Data, value: Any, by: Any? = null): Unit =
        show(Panels.histogram(data, value, *listOfNotNull(by).toTypedArray()))

    /** Any panel of the Java API. A second one is a layer over the first. */
    public fun show(content: Panel) {
        panel = panel?.and(content) ?: content
    }

    internal fun build(): Panel =
        options.applyTo(
            panel
                ?: throw InputException(
                    "the panel shows nothing; call one of its functions, such as learningCurve(experiment)"
                )
        )

    private fun Panel.within(range: ClosedRange<*>?, set: Panel.(Double, Double) -> Panel): Panel {
        if (range == null) return this
        val (from, to) =
            listOf(range.start, range.endInclusive).map {
                (it as? Number)?.toDouble()
                    ?: throw InputException(
                        "the range $range is not one of numbers; write it as in 0.5..10.0"
                    )
            }
        return set(from, to)
    }

    private fun <T> named(pairs: Array<out Pair<String, T>>): Map<String, T> =
        linkedMapOf(*pairs).also {
            if (it.size < pairs.size)
                throw InputException(
                    "two of ${pairs.map { pair -> pair.first }} have one name; give each its own"
                )
        }
}
