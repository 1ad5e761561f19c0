"""The default settings, and every limit on the size of inputs and outputs."""

DEFAULT_ORDER = 4
DEFAULT_GAMMA = 0.95

# A run
MAX_ORDER = 32
MAX_SYMBOLS = 8_000_000
MAX_DISTINCT = 100_000  # with MAX_SYMBOLS, this keeps the index's sort keys inside 63 bits
MAX_RUN_BYTES = 4 * 2**30
MAX_PATH_BYTES = MAX_RUN_BYTES // 4  # for the best path's table, a row for each switch
MAX_EXPERTS = 100  # entries in a pool
MAX_TABLE_CELLS = 20_000_000  # of a file of losses or forecasts
MAX_WINDOW = 10_000  # of the Dependency Graph

# Reading a file
MAX_FILE_BYTES = 256 * 2**20  # the total size of one source, once it is unpacked
MAX_PIECE_BYTES = 64 * 2**20  # what has to be held whole: one line, or a JSON file
MAX_LITERAL_CHARACTERS = 2**20  # of a list as Python prints it, which is costly to parse
MAX_FILES = 10_000  # in a folder or a zip
MAX_NESTED_ARCHIVES = 3  # a gz in a zip in a zip
MAX_SEQUENCES = 1_000_000
MAX_COLUMNS = 16_384  # as in Excel
MAX_JSON_KEYS = 1000  # of a list of records: later keys do not become columns
MAX_ROWS_ABOVE_HEADER = 30  # of titles and notes
ROWS_CHECKED_FOR_TIME = 20_000  # and after these, one row in 50
MAX_BINS = 1000
# Reading in the page. It stops early with a warning at these limits, except that it refuses a JSON
# object that is too large, and too many rows to sort.
PAGE_MAX_READ_SYMBOLS = 2_000_000  # in all the sequences of a file
PAGE_MAX_READ_SEQUENCES = 50_000
PAGE_MAX_PIECE_BYTES = 4 * 2**20
PAGE_MAX_SORTED_ROWS = 200_000

# The lessons' answers
MAX_ANSWER_FILE_BYTES = 2**20  # all the lessons take a few kB
MAX_NAME_CHARACTERS = 100
MAX_CODE_CHARACTERS = 30_000  # for each exercise, to keep a file of answers under its size limit
MAX_PRINTED_CHARACTERS = 10_000  # by a student's code on the site
MAX_SLIPS_LISTED = 10  # by `dhviz mark`

# Random Markov chains
MAX_TRANSITIONS = 1_000_000
MAX_SHARPNESS = 16

# Experiments and the command line
MAX_RUNS = 100_000  # it also spaces the seeds, so a change alters the results of seeds above 0
MAX_JOBS = 61  # processes: the most that Windows allows
MAX_FILES_LISTED = 10  # by `dhviz compare`
MAX_SYMBOLS_LISTED = 8  # by `dhviz run`

PAGE_MAX_ORDER = 10
PAGE_MAX_SYMBOLS = 100_000
PAGE_MAX_TABLE_EXPERTS = 100
PAGE_MAX_TABLE_CELLS = 500_000  # rows × experts
MOST_EXPERTS_DRAWN = 8  # of a table; past this, a picture has the leaders and "others"
PAGE_MAX_UPLOAD_BYTES = 25 * 2**20
PAGE_MAX_FILE_BYTES = 100 * 2**20  # an upload, once unpacked
PAGE_MAX_SWITCHES = 100  # of the best path
PAGE_MAX_EDITABLE = 2000  # characters; a longer sequence would make its box slow to redraw
PAGE_MAX_LISTED = 400  # sequences in a menu; any other is reached by its number
# Experts other than the paper's are slower: they run one symbol at a time, and at each step they
# score every symbol seen so far.
PAGE_MAX_POOL_SYMBOLS = 5000
PAGE_MAX_POOL_CELLS = 320_000  # symbols × distinct symbols
PAGE_MAX_COMPARED = 20_000  # symbols, unless asked for more: Active LeZi's trie can take a gigabyte
PAGE_MAX_SCORED = 5_000_000  # steps × the symbols scored at each, in a comparison or an export
PAGE_MAX_LZ_STEP = 2000  # because a step back rebuilds the LZ tries from the start
# Many servers refuse an address past 8,000 characters, and Binder's links encode ours again.
LINK_MAX_DATA = 4000
RELOAD_MAX_SYMBOLS = 2_000_000  # about what a browser's session storage can hold
EXPORT_MAX_STEPS = 500
TRIE_MAX_DRAWN = 300  # nodes; a larger trie is drawn only around the context
LATEX_MAX_ROWS = 12
WORKBOOK_MAX_TEXT = 32_767  # characters in a cell, as in Excel
