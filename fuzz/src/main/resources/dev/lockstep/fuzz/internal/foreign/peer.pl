# Answers the fuzzer's searches. A request is one line, "mode:flags:pattern;from:text;from:text...",
# with each string as decimal code points. The reply has a line for each text and then "# end".
# A line is "refused" and the reason, "none", "failed", or the start and end of each group, with -1
# for one that is unset.
use v5.36;
no warnings;
$| = 1;

# The pattern is only ever the value of a variable, so no code in it can run.
my %compilers = (
  PLAIN => 'qr/$pattern/',
  STRICT => 'use re "strict"; use warnings FATAL => "all"; qr/$pattern/',
  UNOPTIMIZED => 'qr/(??{"(?!)"})|(??{""})$pattern/',
);

sub string ($numbers) {
  my $string = pack 'W*', split / /, $numbers;
  utf8::upgrade($string);
  return $string;
}

# Perl applies \Q and \E to a pattern in a program's source, but not to one in a variable.
sub unquoted ($pattern) {
  my $kept = qr/ \\. | \(\?\# [^)]* /sx;
  return $pattern =~ s{ \\Q (.*?) (?: \\E | \z ) | \\E | ($kept) }{ $2 // quotemeta $1 }gsexr;
}

sub search ($regex, $from, $text) {
  pos $text = $from;
  return 'none' unless $text =~ /$regex/g;
  return join ' ', map { ($-[$_] // -1, $+[$_] // -1) } 0 .. $#+;
}

while (my $request = <STDIN>) {
  chomp $request;
  my ($head, @queries) = map { [split /:/, $_, -1] } split /;/, $request;
  my ($mode, $flags, $numbers) = @$head;
  my $pattern = unquoted(string($numbers));
  my $regex = eval $compilers{$mode} . $flags;
  my $refusal = 'refused ' . $@ =~ s/[^ -~]/?/gr;
  my @lines = map {
    defined $regex ? eval { search($regex, $_->[0], string($_->[1])) } // 'failed' : $refusal
  } @queries;
  print join "\n", @lines, "# end\n";
}
