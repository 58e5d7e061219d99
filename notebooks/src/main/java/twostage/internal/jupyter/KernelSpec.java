package twostage.internal.jupyter;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.base.OutputFiles;
import twostage.internal.notebook.Ipynb;

/** Tells Jupyter how to start the kernel. */
public final class KernelSpec {
  private KernelSpec() {}

  /** Writes {@code kernel.json} for this user, or under a Python environment's {@code prefix}. */
  public static Path install(List<String> command, @Nullable Path prefix) {
    Path folder =
        (prefix != null ? prefix.resolve("share/jupyter") : userData())
            .resolve("kernels")
            .resolve(Ipynb.KERNEL);
    OutputFiles.prepare(folder);
    Map<String, Object> spec =
        new TreeMap<>(
            Map.of(
                "argv",
                Stream.concat(command.stream(), Stream.of("{connection_file}")).toList(),
                "display_name",
                Ipynb.DISPLAY_NAME,
                "language",
                "java",
                "interrupt_mode",
                "message",
                "env",
                Map.of("JAVA_HOME", System.getProperty("java.home"))));
    return OutputFiles.write(
        folder.resolve("kernel.json"),
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec) + "\n");
  }

  /** As jupyter_core finds it. */
  private static Path userData() {
    Map<String, String> environment = System.getenv();
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String system = System.getProperty("os.name");
    String usual =
        system.startsWith("Mac")
            ? home + "/Library/Jupyter"
            : (system.startsWith("Windows")
                    ? environment.getOrDefault("APPDATA", home)
                    : environment.getOrDefault("XDG_DATA_HOME", home + "/.local/share"))
                + "/jupyter";
    return Path.of(environment.getOrDefault("JUPYTER_DATA_DIR", usual));
  }
}
