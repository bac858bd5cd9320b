# Lets `acn conform` test a pair of GAP functions: one from a word to a transformation, which
# refuses by raising an error or returning fail, and one from a transformation to a word.
#
#     acn conform -- gap -q examples/conform.g yours.g -c 'ConformReader(FromWord);'
#     acn conform --writer -- gap -q examples/conform.g yours.g -c 'ConformWriter(Word);'

# Prints what `answer` makes of each line of input, and quits at the end of it.
ConformServe := function(answer)
    local input, line, result;
    BreakOnError := false;
    SetPrintFormattingStatus("*stdout*", false);
    input := InputTextFile("/dev/stdin");
    repeat
        line := "";
        # A long line may come in several parts.
        while not EndsWith(line, "\n") do
            result := ReadLine(input);
            if result = fail then
                QuitGap(0);
            fi;
            Append(line, result);
        od;
        result := CALL_WITH_CATCH(answer, [Chomp(line)]);
        if result[1] and result[2] <> fail then
            Print(result[2], "\n");
        else
            Print("error\n");
        fi;
    until false;
end;

ConformReader := function(read)
    ConformServe(function(word)
        local f, images;
        f := read(word);
        if f = fail then
            return fail;
        fi;
        images := ListTransformation(AsTransformation(f));
        return Concatenation("[", JoinStringsWithSeparator(List(images, String), ","), "]");
    end);
end;

ConformWriter := function(write)
    ConformServe(images -> write(Transformation(EvalString(images))));
end;
