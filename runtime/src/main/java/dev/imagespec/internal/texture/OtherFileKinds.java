package dev.imagespec.internal.texture;

import java.util.List;

/** Recognizes the files that are often found among textures, and says what to do with each. */
final class OtherFileKinds {
  /**
   * A kind of file.
   *
   * @param signature the bytes that such a file begins with, as one character each
   * @param name what the summary calls such files
   * @param reason why such a file cannot be checked, and what to do about it
   */
  private record FileKind(String signature, String name, String reason) {}

  private static final FileKind WEBP = picture("RIFF", "a", "WebP");

  private static final List<FileKind> KINDS =
      List.of(
          picture("\u0089PNG", "a", "PNG"),
          picture("\u00ff\u00d8\u00ff", "a", "JPEG"),
          picture("GIF8", "a", "GIF"),
          picture("II*\0", "a", "TIFF"),
          picture("MM\0*", "a", "TIFF"),
          picture("8BPS", "a", "Photoshop"),
          picture("v/1\u0001", "an", "OpenEXR"),
          picture("#?RADIANCE", "a", "Radiance HDR"),
          archive("\u001f\u008b", "gzip"),
          archive("PK\u0003\u0004", "ZIP"),
          archive("(\u00b5/\u00fd", "Zstandard"),
          otherContainer("sB\u0013\0", "a", ".basis"),
          otherContainer("\u0013\u00ab\u00a1\\", "an", ".astc"),
          otherContainer("PVR\u0003", "a", ".pvr"),
          otherContainer("PKM 10", "a", ".pkm"),
          otherContainer("PKM 20", "a", ".pkm"),
          new FileKind(
              "version https://git-lfs",
              "Git LFS",
              "it is a Git LFS pointer, not the texture itself; run 'git lfs pull'"));

  private OtherFileKinds() {}

  private static FileKind picture(String signature, String article, String name) {
    return new FileKind(
        signature,
        name,
        ("it is " + article + " " + name)
            + " image, which has no Vulkan format until it is loaded; declare the image that it is"
            + " loaded into with @ImageSpec, or export it as KTX2 or DDS");
  }

  private static FileKind archive(String signature, String name) {
    return new FileKind(signature, name, "it is packed with " + name + "; unpack it first");
  }

  private static FileKind otherContainer(String signature, String article, String name) {
    return new FileKind(
        signature, name, "it is " + article + " " + name + " file; export it as KTX2 instead");
  }

  /** Returns the error for a file that begins with these bytes, and is not a texture. */
  static UnreadableTextureException recognize(String start) {
    // Sound and video files begin with "RIFF" too.
    if (start.startsWith(WEBP.signature()) && start.startsWith("WEBP", 8)) {
      return UnreadableTextureException.otherFile(WEBP.reason(), WEBP.name());
    }
    for (FileKind kind : KINDS) {
      if (start.startsWith(kind.signature())) {
        return UnreadableTextureException.otherFile(kind.reason(), kind.name());
      }
    }
    return UnreadableTextureException.otherFile("it is not a KTX2, KTX or DDS file");
  }
}
