package twostage.internal.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JupyterKernelTest {
  @Test
  void onWindowsTheParentIsAHandleAndNoProcess() {
    String own = Long.toString(ProcessHandle.current().pid());
    assertThat(JupyterKernel.client(own, "Linux")).contains(ProcessHandle.current());
    assertThat(JupyterKernel.client(own, "Windows 11")).isEmpty();
    assertThat(JupyterKernel.client("", "Linux")).isEmpty();
  }
}
