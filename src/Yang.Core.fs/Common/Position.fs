namespace Yang.Core

/// Whether a diagnostic makes its input invalid.
[<RequireQualifiedAccess>]
type Severity =
    | Error
    | Warning

/// A place in a file. Lines and columns count from 1, and columns count characters.
type Position =
    {
        File: string
        Line: int
        Column: int
        /// The source line, cut down to the part around the column when it is long.
        Excerpt: string
        /// Where the column falls in the excerpt, counting from 0.
        ExcerptOffset: int
    }

    override this.ToString() : string = $"{this.File}:{this.Line}:{this.Column}"
