plugins {
    kotlin("jvm") version "2.4.21"
    id("com.google.devtools.ksp") version "2.3.14"
    application
}

repositories {
    mavenLocal { content { includeGroup("dev.imagespec") } }
    mavenCentral()
}

dependencies {
    implementation("dev.imagespec:imagespec-dsl:0.3.0")
    ksp("dev.imagespec:imagespec-processor:0.3.0")
    runtimeOnly("org.lwjgl:lwjgl:3.4.3:natives-linux")
}

ksp {
    arg("imagespec.targets", "gpuinfo-pc:vulkan=1.3:share=99")
    arg("imagespec.baseDir", projectDir.path)
    arg("imagespec.hints", "warn")
}

application { mainClass = "game.GameKt" }
