package twostage.dsl

import java.io.File
import java.nio.file.Path
import kotlin.script.experimental.api.KotlinType
import kotlin.script.experimental.api.ResultWithDiagnostics
import kotlin.script.experimental.api.ScriptDiagnostic
import kotlin.script.experimental.host.FileScriptSource
import kotlin.script.experimental.host.ScriptingHostConfiguration
import kotlin.script.experimental.host.createCompilationConfigurationFromTemplate
import kotlin.script.experimental.impl.internalScriptingRunSuspend
import kotlin.script.experimental.jvm.baseClassLoader
import kotlin.script.experimental.jvm.defaultJvmScriptingHostConfiguration
import kotlin.script.experimental.jvm.impl.KJvmCompiledModuleInMemory
import kotlin.script.experimental.jvm.impl.KJvmCompiledScript
import kotlin.script.experimental.jvm.jvm
import kotlin.script.experimental.jvmhost.JvmScriptCompiler
import twostage.InputException
import twostage.base.Spelling
import twostage.base.TextFile
import twostage.internal.hints.Advice
import twostage.internal.hints.Language
import twostage.settings.Keys

/** Compiles a script, and turns the compiler's complaints into the user's terms. */
internal object ScriptCompiler {
    private const val MOST_ERRORS = 5
    private const val MOST_LINES = 50
    // Without this, the compiler looks for Import in the system's class loader, which under Python
    // lacks it.
    private val host =
        ScriptingHostConfiguration(defaultJvmScriptingHostConfiguration) {
            jvm { baseClassLoader(Import::class.java.classLoader) }
        }
    private val configuration =
        createCompilationConfigurationFromTemplate(
            KotlinType(ExperimentScript::class),
            host,
            ExperimentScript::class,
        )

    /** [read] gives the text of the script and of each import. */
    fun compile(script: Path, read: (Path) -> String): Compiled {
        sourceListener.set { read(it.toPath()) }
        try {
            val result = await {
                JvmScriptCompiler(host)(
                    FileScriptSource(script.toFile(), read(script)),
                    configuration,
                )
            }
            val compiled =
                (result as? ResultWithDiagnostics.Success)?.value
                    ?: throw InputException(explain(result.reports, script, read))
            val module =
                (compiled as KJvmCompiledScript).getCompiledModule() as KJvmCompiledModuleInMemory
            return Compiled(
                compiled,
                module.compilerOutputFiles.filterKeys { it.endsWith(".class") }.values.toList(),
            )
        } finally {
            sourceListener.remove()
        }
    }

    private fun explain(
        reports: List<ScriptDiagnostic>,
        script: Path,
        read: (Path) -> String,
    ): String {
        val errors = reports.filter { it.severity >= ScriptDiagnostic.Severity.ERROR }
        // After the first complaint about a line, the others are mostly its echoes.
        val told =
            errors
                .groupBy { it.sourcePath to it.location?.start?.line }
                .values
                .take(MOST_LINES)
                .map { tell(it, script, read) }
        // So are complaints about other lines, once a line's syntax is wrong.
        val echoes = errors.any { "Syntax error" in it.message } && told.any { it.first }
        return told
            .filter { it.first || !echoes }
            .take(MOST_ERRORS)
            .joinToString("\n") { it.second }
    }

    /** Whether a habit explains the complaints about one line, and the message. */
    private fun tell(
        errors: List<ScriptDiagnostic>,
        script: Path,
        read: (Path) -> String,
    ): Pair<Boolean, String> {
        val error = errors.first()
        val file = error.sourcePath?.let { File(it).toPath() }?.takeIf { it.isAbsolute } ?: script
        val message =
            when {
                "is in a cycle" in error.message ->
                    "its imports go round in a circle; move what they share to a script of its own"
                error.message.startsWith("Exception while") ->
                    "the Kotlin compiler failed on this script, which is its fault; try writing the last change another way"
                "recursive problem" in error.message ->
                    "this value has the name of a setting or function that it uses; give it another name"
                else ->
                    explainOverloads(error.message.replace(Regex("twostage\\.(\\w+\\.)+"), "")) {
                        val at = error.location?.start
                        val lines = read(file).lines().drop((at?.line ?: 1) - 1)
                        lines.joinToString("\n").drop((at?.col ?: 1) - 1)
                    }
            }
        val start = error.location?.start ?: return false to "${TextFile.name(file)}: $message"
        val place = "${TextFile.name(file)}:${start.line}:${start.col}"
        val line = read(file).lines().getOrElse(start.line - 1) { "" }.trim()
        val advice =
            Advice.of(
                    Language.SCRIPT,
                    read(file),
                    start.line,
                    errors.joinToString { it.message },
                    api,
                )
                .orElse(null) ?: return false to "$place: $message${hint(message)}\n    $line"
        return true to
            "$place: ${advice.reasons}\n    you wrote: $line\n    write:     ${advice.fixed}"
    }

    private fun hint(message: String): String {
        val unknown = Regex("Unresolved reference '(\\w+)'").find(message)?.groupValues?.get(1)
        if (unknown != null) {
            val names =
                Keys.allKeys().flatMap { it.name().split('.') + it.words().keys } +
                    api.flatMap { type ->
                        type.declaredMethods.map {
                            it.name.removePrefix("get").replaceFirstChar(Char::lowercaseChar)
                        }
                    }
            val nearest = Spelling.nearest(unknown, names.sorted())
            return if (nearest != unknown && Spelling.isNear(unknown, nearest))
                " Did you mean '$nearest'?"
            else ""
        }
        val wanted = Regex("but '(\\w+)[^']*' was expected").find(message)?.groupValues?.get(1)
        return examples[wanted]?.let { " Write it as in $it." }.orEmpty()
    }

    private val api: List<Class<*>> =
        listOf(
                PanelScope::class,
                FigureScope::class,
                SweepScope::class,
                ClaimScope::class,
                ExperimentScript::class,
                twostage.learners.Brain::class,
                twostage.learners.Heard::class,
                twostage.score.Benchmark.Draft::class,
                twostage.score.Protocol::class,
            )
            .map { it.java } +
            listOf(
                    "Experiments",
                    "Names",
                    "Tables",
                    "Quantities",
                    "PlugIns",
                    "Learners",
                    "Benchmarks",
                    "SettingsBlocks",
                )
                .map { Class.forName("twostage.dsl.${it}Kt") }

    private val examples =
        mapOf(
            "Time" to "80.ms",
            "Timescale" to "80.ms, or as matched",
            "Frequency" to "80.Hz",
            "Voltage" to "-70.mV",
            "Current" to "100.pA",
            "Resistance" to "353.MOhm",
            "Concentration" to "0.7.mM",
            "Length" to "89.mm",
            "Path" to "file(\"weights.csv\")",
            "Target" to "targetOf(file(\"target.csv\"))",
        )
}

/** The scripting API suspends in name only; this is how its own basic host calls it. */
@Suppress("DEPRECATION_ERROR")
internal fun <T> await(call: suspend () -> T): T = internalScriptingRunSuspend(call)
