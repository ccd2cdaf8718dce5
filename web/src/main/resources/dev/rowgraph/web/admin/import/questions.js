/** @import { Violation } from '../api/problem.js' */

/**
 * What to ask when the API cannot tell how a file is meant.
 * @typedef {object} Question
 * @property {string} parameter the one that settles it
 * @property {string} text
 * @property {string} doubt continues a sentence that starts with the places in the file
 * @property {(first: Violation) => string[][]} answers each with its value, its name and an explanation
 */

/** @type {Question[]} */
export const QUESTIONS = [
  {
    parameter: 'charset',
    text: 'How is the file encoded?',
    doubt: 'is not UTF-8. If the file mixes encodings, save all of it as UTF-8',
    answers: () => [
      ['windows-1252', 'Western European', 'Windows-1252'],
      ['windows-1250', 'Central European', 'Windows-1250'],
      ['windows-1251', 'Cyrillic', 'Windows-1251'],
      ['windows-1253', 'Greek', 'Windows-1253'],
      ['windows-1254', 'Turkish', 'Windows-1254'],
      ['windows-1255', 'Hebrew', 'Windows-1255'],
      ['windows-1256', 'Arabic', 'Windows-1256'],
      ['windows-1257', 'Baltic', 'Windows-1257'],
      ['windows-1258', 'Vietnamese', 'Windows-1258'],
      ['x-windows-874', 'Thai', 'Windows-874'],
      ['windows-31j', 'Japanese', 'Shift JIS'],
      ['GB18030', 'Simplified Chinese', 'GBK'],
      ['x-windows-950', 'Traditional Chinese', 'Big5'],
      ['x-windows-949', 'Korean', 'Windows-949'],
      ['x-MacRoman', 'Macintosh', 'Mac Roman'],
      ['IBM437', 'DOS, United States', 'code page 437'],
      ['IBM850', 'DOS, Western European', 'code page 850'],
      ['IBM852', 'DOS, Central European', 'code page 852'],
      ['IBM866', 'DOS, Cyrillic', 'code page 866'],
    ],
  },
  {
    parameter: 'header',
    text: 'Where does the table start?',
    doubt: 'is the header, but there seems to be data above it',
    answers: ({ line }) => [[String(line), `On line ${line}`, 'All that is above is left out']],
  },
  {
    parameter: 'extraLines',
    text: 'Are these lines rows?',
    doubt: 'may hold totals, a footer or another header',
    answers: () => [
      ['skip', 'Leave them out', 'They are no data'],
      ['keep', 'Store them', 'They are rows like the others'],
    ],
  },
  {
    parameter: 'emptyRows',
    text: 'Are empty lines rows?',
    doubt: 'has no values',
    answers: () => [
      ['skip', 'Leave them out', 'They are only gaps'],
      ['keep', 'Store them', 'Each is a row without values'],
    ],
  },
  {
    parameter: 'emptyKeys',
    text: 'Are lines without a key new rows?',
    doubt: 'is empty, and cannot match a stored row',
    answers: () => [['insert', 'Add them', 'Importing the file again adds them again']],
  },
  {
    parameter: 'keys',
    text: 'Should the rows keep the keys that the file gives?',
    doubt: 'holds a key that the database would generate',
    answers: () => [['keep', 'Keep them', 'Otherwise, remove that column from the file']],
  },
  {
    parameter: 'rounded',
    text: 'Are values like 1.23457E+15 exact?',
    doubt: 'seems to have lost digits in a spreadsheet',
    answers: () => [['keep', 'Store them as they are', 'Otherwise, format the column as text and fill it in again']],
  },
  {
    parameter: 'dateOrder',
    text: 'How are the dates written?',
    doubt: 'can be read in two ways',
    answers: () => [
      ['dmy', 'Day first', '01/02/2026 is 1 February'],
      ['mdy', 'Month first', '01/02/2026 is 2 January'],
    ],
  },
  {
    parameter: 'decimal',
    text: 'How are the numbers written?',
    doubt: 'can be read in two ways',
    answers: () => [
      ['point', 'Decimal point', '1,234 is over a thousand; 1.234 is under two'],
      ['comma', 'Decimal comma', '1.234 is over a thousand; 1,234 is under two'],
    ],
  },
];
