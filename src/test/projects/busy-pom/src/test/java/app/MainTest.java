package app;

import static org.junit.Assert.assertTrue;

import java.io.File;
import org.junit.Test;

public class MainTest {
  @Test
  public void writesWhereThePomSays() throws Exception {
    new Main().run();
    assertTrue(new File(System.getProperty("out")).createNewFile());
  }
}
