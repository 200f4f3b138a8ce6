<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.imagespec</groupId>
    <artifactId>imagespec-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>imagespec-generator</artifactId>
  <name>imagespec-generator</name>
  <description>Writes the vocabulary and the built-in targets from Khronos files. Not shipped.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <!-- A checkout of the mirror of gpuinfo.org, to regenerate the fleets too. -->
    <imagespec.gpuinfo></imagespec.gpuinfo>
    <!-- google-java-format works on javac's own parser. -->
    <argLine>"@${maven.multiModuleProjectDirectory}/.mvn/jvm.config"</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.googlejavaformat</groupId>
      <artifactId>google-java-format</artifactId>
      <version>${gjf.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-testbed</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>regenerate</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>process-classes</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>dev.imagespec.generator.Generator</mainClass>
                  <arguments>
                    <argument>${imagespec.khronos}</argument>
                    <argument>${maven.multiModuleProjectDirectory}</argument>
                    <argument>${imagespec.gpuinfo}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
