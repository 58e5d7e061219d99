package twostage.dsl

import java.lang.reflect.InvocationTargetException
import java.nio.file.Files
import java.nio.file.Path
import java.util.concurrent.CancellationException
import java.util.function.Consumer
import kotlin.script.experimental.api.CompiledScript
import kotlin.script.experimental.api.ScriptEvaluationConfiguration
import kotlin.script.experimental.api.asSuccess
import kotlin.script.experimental.api.constructorArgs
import kotlin.script.experimental.api.refineConfigurationBeforeEvaluate
import kotlin.script.experimental.api.scriptExecutionWrapper
import kotlin.script.experimental.api.scriptsInstancesSharing
import kotlin.script.experimental.api.valueOrThrow
import kotlin.script.experimental.api.with
import kotlin.script.experimental.jvm.BasicJvmScriptEvaluator
import kotlin.script.experimental.jvm.baseClassLoader
import kotlin.script.experimental.jvm.jvm
import kotlin.script.experimental.jvm.loadDependencies
import twostage.InputException
import twostage.Product
import twostage.base.Hashes
import twostage.base.Reads
import twostage.base.ScriptLines
import twostage.base.TextFile
import twostage.base.Warnings
import twostage.figures.Study
import twostage.internal.hints.Language
import twostage.internal.hints.Surprise
import twostage.score.DeclaredWork
import twostage.settings.Runs
import twostage.spikes.SpikeTrain

/**
 * Loads scripts, from the cache of compiled ones where it can.
 *
 * @param recordings what scripts see as `recordings`
 * @param onRead hears of each file that a script is made from or names, even if it then fails
 */
public class ScriptHost
@JvmOverloads
constructor(
    private val recordings: List<SpikeTrain> = emptyList(),
    private val onRead: Consumer<Path> = Consumer {},
) : Study.Loader {
    private val cache = ScriptCache(Product.home().resolve("scripts"))

    /** `twostage --tune` leaves the paper's scripts compiled in the installation. */
    private val installed =
        System.getProperty("twostage.install")?.let { ScriptCache(Path.of(it, "lib", "scripts")) }

    override fun load(script: Path): Study {
        Warnings.startAnew()
        val main = script.toAbsolutePath().normalize()
        val hashes = linkedMapOf<Path, String>()
        val texts = linkedMapOf<Path, String>()
        val read = { file: Path ->
            texts.getOrPut(file) {
                onRead.accept(file)
                ScriptLines.remember(file)
                TextFile.decode(TextFile.bytes(file).also { hashes[file] = Hashes.of(it) }, file)
            }
        }
        val compiled =
            cache.find(main, read)
                ?: installed?.find(main, read)
                ?: run {
                    hashes.clear()
                    texts.clear()
                    ScriptCompiler.compile(main, read).also { cache.keep(main, texts, it.script) }
                }
        ScriptLines.remember(compiled.classes)
        refuseSurprises(texts, compiled.classes)
        val onData = { file: Path ->
            onRead.accept(file)
            if (Files.isRegularFile(file)) hashes.getOrPut(file) { Hashes.ofFile(file) }
        }
        val instance =
            Reads.during({ evaluate(compiled.script, main) { onData(it) } }) { onData(it) }
        try {
            return Study(
                hashes,
                values(instance),
                instance.declaredFigures,
                instance.declaredVideos,
                instance.declaredClaims,
                instance.declaredTables,
            )
        } catch (e: InputException) {
            throw e.at(TextFile.name(main))
        }
    }

    private fun refuseSurprises(texts: Map<Path, String>, classes: List<ByteArray>) {
        val compiled = Surprise.inClasses(Language.SCRIPT, classes)
        val messages = texts.flatMap { (file, text) ->
            val lines = text.lines()
            val own = compiled.filter { it.file == file.fileName.toString() }
            (Surprise.inText(Language.SCRIPT, text) + own).mapNotNull { found ->
                // Lines beyond the end are the library's, compiled into the script.
                lines.getOrNull(found.line - 1)?.let {
                    "${TextFile.name(file)}:${found.line}: ${found.message}\n    ${it.trim()}"
                }
            }
        }
        if (messages.isNotEmpty()) throw InputException(messages.joinToString("\n"))
    }

    private fun evaluate(
        compiled: CompiledScript,
        main: Path,
        onData: (Path) -> Unit,
    ): ExperimentScript {
        var failure: Throwable? = null
        val configuration = ScriptEvaluationConfiguration {
            // The evaluator itself loses the failure of an imported script.
            scriptExecutionWrapper<Any?> { construct ->
                try {
                    construct()
                } catch (e: InvocationTargetException) {
                    failure = failure ?: e.cause
                    throw e
                }
            }
            // A script that is imported twice is one set of definitions.
            scriptsInstancesSharing(true)
            jvm {
                baseClassLoader(ScriptHost::class.java.classLoader)
                loadDependencies(false)
            }
            refineConfigurationBeforeEvaluate { (script, outer) ->
                val folder = main.resolveSibling(script.sourceLocationId ?: main.toString()).parent
                outer
                    .with { constructorArgs(ScriptContext(folder, recordings, onData)) }
                    .asSuccess()
            }
        }

        val result = await { BasicJvmScriptEvaluator()(compiled, configuration) }
        failure?.let { throw explain(it) }
        return result.valueOrThrow().returnValue.scriptInstance as ExperimentScript
    }

    private fun values(script: ExperimentScript): Map<String, Any> =
        script.javaClass.declaredFields
            .filter { '$' !in it.name }
            .sortedBy { it.name }
            .mapNotNull { field ->
                field.isAccessible = true
                field
                    .get(script)
                    .takeIf { it is Runs || it is DeclaredWork<*> }
                    ?.let { field.name to it }
            }
            .toMap() +
            script.declaredLearners.associateBy { "learner $it" } +
            script.declaredBenchmarks.associateBy { "benchmark $it" }

    public companion object {
        /**
         * A failure in a script's own code, such as a claim or a plug-in, as a mistake at its line.
         */
        @JvmStatic
        public fun explain(failure: Throwable): Throwable {
            val place = ScriptLines.of(failure)
            return when {
                place.isEmpty() ||
                    failure is CancellationException ||
                    failure is OutOfMemoryError ||
                    failure is java.io.UncheckedIOException -> failure
                failure !is InputException ->
                    InputException(
                        "$place: ${failure.javaClass.simpleName}: ${failure.message.orEmpty()}",
                        failure,
                    )
                ".kts:" in failure.message.orEmpty() -> failure
                else -> failure.at(place)
            }
        }

        /** Starts the compiler, so that the first edit under `--watch` does not wait for it. */
        @JvmStatic
        public fun warmUp() {
            ScriptCompiler.compile(Path.of("warm-up.exp.kts").toAbsolutePath()) {
                "val a = rateModel { plasticity { alpha = 7 } }\nfigure(\"a\") { panel { learningCurve(a) } }"
            }
        }
    }
}
