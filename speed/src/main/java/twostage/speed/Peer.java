package twostage.speed;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Another process, which stays warm and answers each line with a line. */
record Peer(Process process) implements AutoCloseable {
  static Peer start(List<String> command) throws IOException {
    return new Peer(
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start());
  }

  double[] ask(String question) throws IOException {
    process.outputWriter().write(question + "\n");
    process.outputWriter().flush();
    String answer = process.inputReader().readLine();
    if (answer == null) {
      throw new IOException("a timed process ended early");
    }
    return Stream.of(answer.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
