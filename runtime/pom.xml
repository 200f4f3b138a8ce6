<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.imagespec</groupId>
    <artifactId>imagespec-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>imagespec-runtime</artifactId>
  <name>imagespec-runtime</name>
  <description>The Vulkan image vocabulary, @ImageSpec, the checker, targets and the LWJGL binding.</description>

  <properties>
    <!-- Gradle sees this range. Given a fixed version, it would upgrade a game that chose an older LWJGL. -->
    <lwjgl.linked>[${lwjgl.oldest},${lwjgl.version}]</lwjgl.linked>
    <!-- These tests run long enough to gain from the optimising compiler, and from a second JVM. -->
    <test.jvm.options>-XX:+UseSerialGC</test.jvm.options>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl</artifactId>
      <version>${lwjgl.linked}</version>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl-vulkan</artifactId>
      <version>${lwjgl.linked}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-testbed</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The sources that tools/generator writes have a folder of their own. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/generated/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- LwjglIT checks that the runtime uses nothing that the oldest LWJGL lacks. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <outputDirectory>${project.build.directory}/oldest-lwjgl</outputDirectory>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem><groupId>org.lwjgl</groupId><artifactId>lwjgl</artifactId><version>${lwjgl.oldest}</version></artifactItem>
                <artifactItem><groupId>org.lwjgl</groupId><artifactId>lwjgl-vulkan</artifactId><version>${lwjgl.oldest}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- The quick tests end before the optimising compiler would pay off. -->
      <id>quick</id>
      <properties><test.jvm.options>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</test.jvm.options></properties>
    </profile>
    <profile>
      <!--
        Maven sees this fixed version, and Gradle does not, because it ignores JDK conditions. Maven
        lets a game's own version win over a fixed one, but a range would forbid a newer version.
      -->
      <id>lwjgl-for-maven</id>
      <activation><jdk>[1.8,)</jdk></activation>
      <properties><lwjgl.linked>${lwjgl.version}</lwjgl.linked></properties>
    </profile>
  </profiles>
</project>
