package twostage.dsl

import java.nio.file.Path
import kotlin.script.experimental.annotations.KotlinScript
import tech.tablesaw.api.Table
import twostage.InputException
import twostage.base.Warnings
import twostage.figures.Claim
import twostage.figures.Data
import twostage.figures.Figure
import twostage.figures.Figures
import twostage.figures.Video
import twostage.fit.Fit
import twostage.fit.MeasuredCurve
import twostage.infer.Inference
import twostage.infer.Observations
import twostage.internal.files.options.OptionWords
import twostage.internal.store.code.CodeFingerprint
import twostage.lab.Lab
import twostage.learners.Learner
import twostage.pitch.PitchLog
import twostage.score.Benchmark
import twostage.settings.Experiment
import twostage.settings.Learners
import twostage.settings.SettingsFile
import twostage.settings.Time
import twostage.song.Song
import twostage.song.SyllablePitches
import twostage.spikes.SpikeFiles
import twostage.spikes.SpikeTrain

/**
 * Makes the definitions of other scripts available: `@file:Import("common.exp.kts")`. Their
 * figures, videos and claims stay theirs.
 */
@Target(AnnotationTarget.FILE)
@Repeatable
@Retention(AnnotationRetention.SOURCE)
public annotation class Import(vararg val paths: String)

/** What one script is evaluated with. */
public class ScriptContext
internal constructor(
    internal val folder: Path,
    internal val recordings: List<SpikeTrain>,
    internal val onRead: (Path) -> Unit,
)

/** The body of every `*.exp.kts`. A script only declares: nothing is simulated while it is read. */
@KotlinScript(
    displayName = "twostage experiment",
    fileExtension = "exp.kts",
    compilationConfiguration = ScriptDefinition::class,
)
public abstract class ExperimentScript(private val context: ScriptContext) {
    internal val declaredFigures = mutableListOf<Figure>()
    internal val declaredLearners = mutableListOf<Learner>()
    internal val declaredBenchmarks = mutableListOf<Benchmark>()
    internal val declaredVideos = mutableListOf<Video>()
    internal val declaredClaims = mutableListOf<Claim>()
    internal val declaredTables = linkedMapOf<String, Data>()

    /** The spike trains given with `--recordings`; none otherwise. */
    public val recordings: List<SpikeTrain>
        get() = context.recordings

    /** A file, found from this script's folder. */
    public fun file(path: String): Path =
        context.folder.resolve(path).normalize().also(context.onRead)

    /** The experiment in a `settings.properties`. */
    public fun settings(path: String): Experiment = SettingsFile.read(file(path))

    /**
     * The trains in a file. [unit] is "s", "ms" or "us", unless the file says; [options] are those
     * of `twostage spikes`.
     */
    @JvmOverloads
    public fun spikes(
        path: String,
        unit: String? = null,
        variable: String? = null,
        options: String = "",
    ): List<SpikeTrain> =
        SpikeFiles.read(
            file(path),
            listOfNotNull(
                    unit?.let { "--unit " + OptionWords.quoted(it) },
                    variable?.let { "--variable " + OptionWords.quoted(it) },
                    options,
                )
                .joinToString(" "),
        )

    /**
     * The song in a sound file, or a part of it. Its `experiment()` is a circuit that can learn it.
     */
    @JvmOverloads
    public fun song(
        path: String,
        from: Time = 0.ms,
        to: Time = Double.POSITIVE_INFINITY.ms,
        channels: List<String>? = null,
        syllables: String? = null,
        audioChannel: Int? = null,
    ): Song {
        val plain =
            if (audioChannel == null) Song.read(file(path), from, to)
            else Song.read(file(path), from, to, audioChannel)
        val chosen = channels?.let { plain.withChannels(*it.toTypedArray()) } ?: plain
        return syllables?.let { chosen.withSyllables(file(it)) } ?: chosen
    }

    /** A log with a row for each rendition. [options] are those of `twostage pitch`. */
    public fun pitchLog(
        path: String,
        options: String = "",
        changes: PitchLog.() -> PitchLog = { this },
    ): PitchLog = pitchLog(listOf(path), options, changes)

    /** Several logs as one. A file without a column of birds is named after its bird. */
    public fun pitchLog(
        paths: List<String>,
        options: String = "",
        changes: PitchLog.() -> PitchLog = { this },
    ): PitchLog =
        PitchLog.read(paths.map(::file), options).changes().also { log ->
            log.notes().forEach { Warnings.tell("", it) }
        }

    /** The log of a syllable's pitch in a folder of recordings, as by `twostage measure`. */
    public fun measureSongs(
        folder: String,
        syllable: String,
        from: Time,
        to: Time,
        options: String = "",
    ): PitchLog =
        SyllablePitches.of(file(folder), syllable, from, to, options, Lab.standard())
            .also { all -> all.notes().forEach { Warnings.tell("", it) } }
            .log()

    /** A curve in a table, with its standard errors if [se] names their column. */
    public fun measuredCurve(
        path: String,
        x: String,
        y: String,
        se: String? = null,
    ): MeasuredCurve = MeasuredCurve.read(file(path), *listOfNotNull(x, y, se).toTypedArray())

    /** The timescale of a recorded tutor, from traces, or from errors and [spikes]. */
    @JvmOverloads
    public fun infer(traces: String, spikes: String? = null, options: String = ""): Inference =
        Inference.of(
            if (spikes == null) Observations.read(file(traces))
            else Observations.read(file(traces), file(spikes), options)
        )

    /** Declares a model of the bird: its parameters, its state, and how it sings and learns. */
    public fun learnerOf(name: String, recipe: LearnerRecipe): Learner =
        declare(Learner.of(name, recipe))

    /** Declares a learner that has all that this one has, and then these changes. */
    public fun Learner.variant(name: String, change: LearnerRecipe): Learner =
        declare(Learner.variantOf(this, name, change))

    private fun declare(learner: Learner): Learner {
        val name = learner.name()
        if ((Learners.builtInLearners() + declaredLearners).any { it.name().equals(name, true) })
            throw InputException("there is already a learner '$name'; give this one another name")
        // Asking for the parameters shows a mistake in the block now.
        return learner.also { it.parameters() }.also(declaredLearners::add)
    }

    /** Declares an experiment on birds with its numbers, which `twostage score` then uses too. */
    public fun benchmark(name: String, block: Benchmark.Draft.() -> Unit): Benchmark {
        if (declaredBenchmarks.any { it.name().equals(name, true) })
            throw InputException("there is already a benchmark '$name'; give this one another name")
        return Benchmark.of(name) { it.block() }.also(declaredBenchmarks::add)
    }

    /** Declares a fit that starts at [base], and the figure NAME of its result. */
    public fun fit(
        name: String,
        base: Experiment = spikingModel(),
        block: FitScope.() -> Unit,
    ): Fit = fit(name, FitScope(Fit.of(base)).apply(block).fit)

    /**
     * Declares a fit of the Java API, such as `Fit.paper(…)`, and the figure NAME of its result.
     */
    public fun fit(name: String, fit: Fit): Fit = fit.also {
        declaredFigures += Figures.fit(name, it)
    }

    /** Declares the figure NAME of a song being learned: spectrograms and the learning curve. */
    public fun figure(name: String, song: Song, learner: Experiment = song.experiment()) {
        declaredFigures += Figures.song(name, song, learner)
    }

    /** Declares the figure NAME of an inference. */
    public fun figure(name: String, inference: Inference) {
        declaredFigures += Figures.inference(name, inference)
    }

    /** Declares NAME.png, .svg and .pdf, with each panel's numbers as CSV. */
    public fun figure(name: String, panels: FigureScope.() -> Unit) {
        declaredFigures += FigureScope(Figure.named(name)).apply(panels).build()
    }

    /** Declares NAME.csv, a tidy table. */
    public fun export(name: String, table: Data) {
        if (declaredTables.put(name, table) != null)
            throw InputException("two tables would be written to $name.csv; rename one")
    }

    /** Declares NAME.csv, a table that is already there, such as a log's `byDay()`. */
    public fun export(name: String, table: Table): Unit = export(name, Data.of(table))

    /** Declares NAME.mp4, a film of the output as it is learned. */
    public fun video(name: String, experiment: Experiment, caption: String = "") {
        declaredVideos += Video(name, experiment, caption)
    }

    /** Declares a statement to be tested. If it does not hold, the command's exit code is 1. */
    public fun claim(text: String, test: ClaimScope.() -> Boolean): Unit = finding(text, "", test)

    /**
     * Declares what birds do, according to [source], and tests whether the model does it too. The
     * verdict is "reproduces" or "differs", and neither changes the exit code.
     */
    public fun inBirds(text: String, source: String, test: ClaimScope.() -> Boolean): Unit =
        declare(text, "", Claim.Kind.BIRDS, source, test)

    /** The same for a model with a [change], whose verdict is reported apart. */
    public fun changedModel(text: String, change: String, test: ClaimScope.() -> Boolean): Unit =
        declare(text, "", Claim.Kind.CHANGED_MODEL, change, test)

    /** Declares what the model says of an experiment that birds have yet to decide. */
    public fun prediction(text: String, test: ClaimScope.() -> Boolean): Unit =
        declare(text, "", Claim.Kind.PREDICTION, "", test)

    private fun declare(
        text: String,
        instead: String,
        kind: Claim.Kind,
        source: String,
        test: ClaimScope.() -> Boolean,
    ) {
        declaredClaims +=
            Claim(
                text,
                instead,
                CodeFingerprint.from(test).objects(),
                { ClaimScope(it).test() },
                kind,
                source,
            )
    }

    /** Declares a claim of what is true [instead] of a published statement. */
    public fun finding(text: String, instead: String, test: ClaimScope.() -> Boolean) {
        declare(text, instead, Claim.Kind.CLAIM, "", test)
    }
}
