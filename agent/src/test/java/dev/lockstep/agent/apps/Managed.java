package dev.lockstep.agent.apps;

import java.lang.management.ManagementFactory;
import java.util.regex.Pattern;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Steers the agent through its bean. */
public final class Managed {
  private Managed() {}

  public static void main(String[] args) throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName bean = new ObjectName("dev.lockstep:type=Agent");
    Pattern loop = Pattern.compile(WhichEngine.DEEP);

    System.out.println(Service.outcome("loop"));
    server.setAttribute(bean, new Attribute("MaxSteps", 100_000L));
    System.out.println(Service.outcome("loop"));
    server.setAttribute(bean, new Attribute("Enabled", false));
    System.out.println(Service.outcome("loop") + " " + WhichEngine.engineOf(loop));
    server.setAttribute(bean, new Attribute("Enabled", true));
    server.setAttribute(bean, new Attribute("MaxSteps", 0L));
    System.out.println(WhichEngine.engineOf(loop));
    long searches = (Long) server.getAttribute(bean, "Searches");
    System.out.println(server.getAttribute(bean, "Stops") + " " + (searches > 200_000));
  }
}
