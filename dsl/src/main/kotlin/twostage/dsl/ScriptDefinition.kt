package twostage.dsl

import java.io.File
import kotlin.script.experimental.api.ResultWithDiagnostics
import kotlin.script.experimental.api.ScriptAcceptedLocation
import kotlin.script.experimental.api.ScriptCollectedData
import kotlin.script.experimental.api.ScriptCompilationConfiguration
import kotlin.script.experimental.api.ScriptConfigurationRefinementContext
import kotlin.script.experimental.api.acceptedLocations
import kotlin.script.experimental.api.asSuccess
import kotlin.script.experimental.api.collectedAnnotations
import kotlin.script.experimental.api.compilerOptions
import kotlin.script.experimental.api.defaultImports
import kotlin.script.experimental.api.ide
import kotlin.script.experimental.api.importScripts
import kotlin.script.experimental.api.makeFailureResult
import kotlin.script.experimental.api.refineConfiguration
import kotlin.script.experimental.api.with
import kotlin.script.experimental.host.FileScriptSource
import kotlin.script.experimental.jvm.updateClasspath
import tech.tablesaw.api.Table
import twostage.InputException
import twostage.base.TextFile
import twostage.figures.Figure
import twostage.measures.Measure
import twostage.score.Scoring

/** How scripts are compiled, here and in an IDE. */
internal class ScriptDefinition :
    ScriptCompilationConfiguration({
        defaultImports(
            "twostage.dsl.*",
            "twostage.dsl.Import",
            "twostage.analysis.PlasticityCurve",
            "twostage.measures.Measure",
            "twostage.figures.Data",
            "twostage.fit.Effort",
            "twostage.fit.Fit",
            "twostage.fit.ScoreFit",
            "twostage.learners.Ability",
            "twostage.learners.Ability.*",
            "twostage.learners.Conductors",
            "twostage.learners.Critic",
            "twostage.learners.Filter",
            "twostage.learners.Learner",
            "twostage.learners.Losses",
            "twostage.learners.Wobble",
            "twostage.pitch.Track",
            "twostage.score.Candidate",
            "twostage.spikes.SpikeStatistics",
            "twostage.spikes.Statistic",
            "twostage.results.Result",
            "twostage.results.Signal",
            "twostage.settings.Experiment",
            "twostage.settings.Sweep",
            "twostage.settings.Time",
            "kotlin.math.*",
        )
        updateClasspath(scriptClasspath)
        // Lambdas as classes, so that the store can read the code of plug-ins.
        compilerOptions("-jvm-target", "17", "-Xlambdas=class", "-Xsam-conversions=class")
        ide { acceptedLocations(ScriptAcceptedLocation.Everywhere) }
        refineConfiguration { onAnnotations(Import::class, handler = ::resolveImports) }
    })

/** Only what scripts use: the compiler indexes every jar that it is given. */
internal val scriptClasspath: List<File> =
    listOf(
            ExperimentScript::class,
            Figure::class,
            Scoring::class,
            Measure::class,
            InputException::class,
            Table::class,
            Unit::class,
            ScriptCompilationConfiguration::class,
        )
        .map { File(it.java.protectionDomain.codeSource.location.toURI()) }

/** Hears of each file that a compilation on this thread reads, with its text. */
internal val sourceListener: ThreadLocal<(File) -> String> = ThreadLocal.withInitial {
    { TextFile.read(it.toPath()) }
}

private fun resolveImports(
    context: ScriptConfigurationRefinementContext
): ResultWithDiagnostics<ScriptCompilationConfiguration> {
    val folder = File(context.script.locationId.orEmpty()).absoluteFile.parentFile
    val imports =
        context.collectedData
            ?.get(ScriptCollectedData.collectedAnnotations)
            .orEmpty()
            .flatMap { (annotation, place) ->
                try {
                    (annotation as? Import)?.paths.orEmpty().flatMap {
                        imported(folder, it, emptySet())
                    }
                } catch (e: InputException) {
                    return makeFailureResult("cannot import: ${e.message}", place)
                }
            }
            .distinctBy { it.file }
    return context.compilationConfiguration.with { importScripts.append(imports) }.asSuccess()
}

private val IMPORT = Regex("""^\s*@file:Import\(([^)]*)\)""", RegexOption.MULTILINE)

/** A script, then those that it imports: the compiler finds their names, but then fails on them. */
private fun imported(folder: File, path: String, within: Set<File>): List<FileScriptSource> {
    if (!path.endsWith(".exp.kts"))
        throw InputException("'$path' is not a script; its name must end in .exp.kts")
    val file = folder.resolve(path).normalize()
    if (file in within) return emptyList()
    val text = sourceListener.get()(file)
    val further =
        IMPORT.findAll(text.replace(Regex("(?s)/\\*.*?\\*/"), ""))
            .flatMap { Regex("\"([^\"]*)\"").findAll(it.groupValues[1]) }
            .flatMap {
                // Its own imports are refused when it is compiled, with its own line.
                try {
                    imported(file.parentFile, it.groupValues[1], within + file)
                } catch (_: InputException) {
                    emptyList()
                }
            }
    return listOf(FileScriptSource(file, text)) + further
}
