package text

const (
	// bytesPerByte is about the least memory that a reader needs for each byte of a file.
	bytesPerByte = 4
	// A file that unpacks to more than this many bytes, and this many times its size, is measured before it is kept.
	usualUnpacked, usualRatio = 16 << 20, 30

	// sampleSize is how many bytes of lines beyond ASCII are weighed.
	sampleSize = 1 << 16
	// maxAccents is the most letters beyond ASCII that follow one another in a Western word.
	maxAccents = 3
	// wideSampleSize is how many bytes show UTF-16 without a byte-order mark: a few lines.
	wideSampleSize = 512
)
